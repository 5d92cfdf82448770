// Times some rows, and writes no page. Usage: node bench/compare.js [rounds] [pattern of names]
import { rows } from './rows.js';
import { measureSpeed } from './speed.js';

const [rounds = 3, pattern = ''] = process.argv.slice(2);
const names = Object.keys(rows).filter((name) => new RegExp(pattern).test(name));
console.table(measureSpeed(names, Number(rounds)));
