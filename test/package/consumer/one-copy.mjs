// Loads several entry points, by import or by require, and prints whether they have their state in common.
import { createRequire } from 'node:module';

const load = process.argv[2] === 'require' ? createRequire(import.meta.url) : (path) => import(path);
// `/workerd` does nothing here, so that a Worker's code can be tested in Node.
const [root, bcrypt] = await Promise.all(['', '/go/bcrypt', '/workerd'].map((path) => load(`cryptoparity${path}`)));

let threads = 0;
process.on('worker', () => threads++);
await root.bcryptHashAsync('p', { cost: 4 });
const first = threads;
await bcrypt.GenerateFromPasswordAsync('p', 4);

const oneErrorClass = Object.prototype.isPrototypeOf.call(root.CryptoParityError, bcrypt.ErrHashTooShort);
console.log(JSON.stringify({ oneErrorClass, onThread: first > 0, onePool: threads === first }));
