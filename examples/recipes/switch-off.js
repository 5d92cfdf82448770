// A signal switches one hook off, and the method stays wrapped.
import { init } from 'bluebird-hooks';

const editor = init({ render: (text) => text });
const plugin = new AbortController();
editor.around('render', { sync: true, signal: plugin.signal }, (next) => `<b>${next()}</b>`);
console.log(editor.render('on'));
plugin.abort();
console.log(editor.render('off'));

// Prints:
// <b>on</b>
// off
