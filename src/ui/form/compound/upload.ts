import { html, nothing, type TemplateResult } from 'lit';
import { ifDefined } from 'lit/directives/if-defined.js';
import { asText } from '../../../common/data.ts';
import { fileNameIn, mediaKindIn } from '../../../common/file-kinds.ts';
import type { Field } from '../../../config/field.ts';
import { fileKindOf } from '../../../config/value-types.ts';
import { featureLabel } from '../../../labels/en-features.ts';
import { acceptOf } from '../../accept.ts';
import { addressOf } from '../../address.ts';
import { consume } from '../../dom.ts';
import { fileHandling } from '../../features.ts';
import { loadNear } from '../../on-demand.ts';
import type { FieldBinding } from '../binding.ts';
import { focusFirst } from './focus-first.ts';
import { removeButton } from './remove-button.ts';

/** A place to pick or drop a file, and under it the file that was chosen. */
export function upload(binding: FieldBinding): TemplateResult {
  const { field, owner } = binding;
  const onFiles = (event: Event) => receiveFiles(binding, event);

  return html`<div part="upload">
      <input
        id=${binding.id}
        name=${binding.path}
        aria-invalid=${ifDefined(binding.ariaInvalid)}
        aria-describedby=${ifDefined(binding.ariaDescribedBy)}
        type="file"
        title=""
        accept=${ifDefined(acceptOf([fileKindOf(field.type) ?? 'file']))}
        ?multiple=${!!binding.list}
        @focus=${() => fileHandling.prefetch()}
        @change=${onFiles}
        @drop=${onFiles}
        @dragover=${(event: Event) => event.preventDefault()}
      />${field.placeholder ?? featureLabel(owner.labels, 'chooseFile')}
    </div>
    ${binding.value ? chosenFile(binding) : nothing}`;
}

/** For `change` and `drop`, on an upload field or on a list of them. */
export function receiveFiles(binding: FieldBinding, event: Event & Partial<DragEvent>): void {
  consume(event);
  const target = event.target as HTMLInputElement;
  const files = [...((event.dataTransfer ?? target).files ?? [])];
  // Otherwise the same file could not be picked twice in a row.
  if (target.type === 'file') target.value = '';

  const { draft, labels } = binding.owner;
  const reading = loadNear(target, fileHandling).then((handling) =>
    handling ? handling.takeFiles(binding, files) : binding.refuse(featureLabel(labels, 'fileUnreadable')),
  );
  draft.reading = Promise.all([draft.reading, reading]);
}

function chosenFile(binding: FieldBinding) {
  const { field, owner, value } = binding;

  function remove(button: Element) {
    focusFirst(button.closest('[part=field]'));
    binding.set('');
  }

  return html`<div part="file">
    ${preview(asText(value), field)}${removeButton(owner.labels, field.label, remove)}
  </div>`;
}

function preview(url: string, { type, label }: Field) {
  const kind = url.startsWith('data:') ? mediaKindIn(url) : fileKindOf(type);
  if (kind === 'image') return html`<img part="preview" src=${addressOf(url)} alt=${label} />`;
  if (kind === 'audio') return html`<audio part="preview" src=${addressOf(url)} controls></audio>`;
  if (kind === 'video') return html`<video part="preview" src=${addressOf(url)} controls></video>`;
  return html`<bdi part="preview" .textContent=${fileNameIn(url) ?? label}></bdi>`;
}
