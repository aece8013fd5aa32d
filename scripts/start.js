/** `npm start`: the shell with an example loaded, or with the arguments given after `--`. */
import process from 'node:process';

if (process.argv.length === 2) process.argv.push('--example', 'birds');
// npm runs scripts at the package's root, but file names are relative to where the user stands.
process.chdir(process.env.INIT_CWD ?? '.');
const {default: launcher} = await import('../dist/cli.cjs');
await launcher.load('command');
