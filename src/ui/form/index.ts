import { html, nothing, render } from 'lit/html.js';
import { Directive, directive } from 'lit/directive.js';
import type { Data } from '../../common/data.ts';
import type { Form } from '../../conversation/view.ts';
import type { Labels } from '../../labels/en.ts';
import { newDraft } from './draft.ts';
import { drawField } from './field.ts';
import { focusError, submitOnEnter } from './focus.ts';

export { formStyles } from './styles.ts';

export interface FormHost {
  labels: Labels;
  submit(values: Data): Promise<unknown>;
  cancel(): void;
}

/** Makes the dialog for one asking of a form. It keeps what the visitor enters until it is closed. */
function openDialog(form: Form, host: FormHost) {
  const dialog = document.createElement('dialog');
  const draft = newDraft(form.fields);
  let errors: Form['errors'];
  let isSending = false;
  let wasSent = false;

  async function submit(event?: Event) {
    event?.preventDefault();
    if (isSending) return;
    isSending = true;
    redraw();
    try {
      await draft.reading;
      wasSent = true;
      if (dialog.open) await host.submit(structuredClone(draft.values));
    } finally {
      isSending = false;
      redraw();
    }
  }

  function redraw() {
    const { labels } = host;
    const title = form.title ?? labels.form;
    dialog.setAttribute('aria-label', title);
    render(
      html`<form novalidate @submit=${submit}>
        <h2 part="form-title"><bdi>${title}</bdi></h2>
        <div part="fields">${form.fields.map((field) => drawField({ draft, labels, redraw }, field))}</div>
        <div part="form-actions">
          <button type="button" class="button" part="button cancel" @click=${() => host.cancel()}>
            ${labels.cancel}
          </button>
          <button type="submit" class="button primary" part="button submit" aria-disabled=${isSending} @click=${submit}>
            ${labels.submit}
          </button>
        </div>
      </form>`,
      dialog,
    );
  }

  dialog.part.add('form');
  dialog.onkeydown = (event) => {
    // Escape must not also close the popup behind.
    event.stopPropagation();
    submitOnEnter(event, submit);
  };
  // A dismissed file picker sends its own `cancel` up through the dialog.
  dialog.oncancel = (event) => event.target === dialog && host.cancel();

  return {
    dialog,
    /** A state that asks again after a good submission starts afresh. */
    continues: (next?: Form) => next?.state === form.state && (next === form || !!next.errors || !wasSent),
    update(next: Form, nextHost: FormHost) {
      const hasNewErrors = next.errors !== errors;
      form = next;
      host = nextHost;
      errors = next.errors;
      if (hasNewErrors) draft.errors = Object.entries(errors ?? {});
      redraw();
      // By then Lit has put the dialog in the page. Moving the widget leaves it open but no longer modal.
      queueMicrotask(() => {
        if (dialog.isConnected && !dialog.matches(':modal')) {
          dialog.close();
          dialog.showModal();
        }
        if (hasNewErrors) focusError(dialog);
      });
    },
  };
}

class FormDialog extends Directive {
  #open?: ReturnType<typeof openDialog>;

  render(form: Form | undefined, host: FormHost) {
    if (!this.#open?.continues(form)) {
      // Closing, unlike removing, gives the focus back.
      this.#open?.dialog.close();
      this.#open = form && openDialog(form, host);
    }
    this.#open?.update(form!, host);
    return this.#open?.dialog ?? nothing;
  }
}

/** The modal that asks for a state's inputs. Pass no form while the widget is hidden: a modal blocks the whole page. */
export const formDialog = directive(FormDialog);
