import { StrictMode, useEffect, useState } from 'react';
import { createRoot, hydrateRoot } from 'react-dom/client';
import { Chat } from 'recipe';

function Shop() {
  const [name, setName] = useState('Ann');
  const [answer, setAnswer] = useState('');
  useEffect(() => void (window.rename = setName), []);
  return (
    <>
      <h1 key={name}>{name}</h1>
      {name === 'Bo' && <aside>An offer</aside>}
      <Chat user={{ name }} onDone={(context) => setAnswer(`${name}: ${context.answer}`)} />
      <output>{answer}</output>
    </>
  );
}

export const app = (
  <StrictMode>
    <Shop />
  </StrictMode>
);

const root = globalThis.document?.querySelector('#app');
if (root?.hasChildNodes()) hydrateRoot(root, app);
else if (root) createRoot(root).render(app);
