import { renderToString } from 'react-dom/server';
import { app } from './react.jsx';

process.stdout.write(renderToString(app));
