import Chat from 'recipe';
import { createApp, h, reactive, ref } from 'vue';

const user = reactive({ name: 'Ann' });
const answer = ref('');
window.rename = (name) => (user.name = name);

createApp(() => [
  h('h1', { key: user.name }, user.name),
  user.name === 'Bo' && h('aside', 'An offer'),
  h(Chat, { user, onDone: (context) => (answer.value = `${user.name}: ${context.answer}`) }),
  h('output', answer.value),
]).mount('#app');
