// Puts the packed package beside the others, as a user's install would.
import { cpSync, rmSync } from 'node:fs';
import { createProject } from '../support/project.js';

const project = createProject();
const destination = new URL('node_modules/bluebird-hooks', import.meta.url);
rmSync(destination, { recursive: true, force: true });
cpSync(project.path('node_modules/bluebird-hooks'), destination, { recursive: true });
project.remove();
