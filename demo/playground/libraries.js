// What a browser cannot import as it stands. scripts/build-playground.js bundles it into dist/libraries.js.
export { json } from '@codemirror/lang-json';
export { syntaxHighlighting } from '@codemirror/language';
export { lintGutter, setDiagnostics } from '@codemirror/lint';
export { default as dagre } from '@dagrejs/dagre';
export { classHighlighter } from '@lezer/highlight';
export { basicSetup, EditorView } from 'codemirror';
export { readDefinition } from '../../src/config/load.ts';
export { check } from '../../src/tools/check/index.ts';
export { graphOf } from '../../src/tools/graph.ts';
