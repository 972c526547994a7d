// For each class that the given files export: that name, the class's own, and how the log of an instance begins.
import { pathToFileURL } from 'node:url';
import { inspect } from 'node:util';

const modules = await Promise.all(process.argv.slice(2).map((file) => import(pathToFileURL(file))));
const rows = modules
  .flatMap((module) => Object.entries(module.default ?? module))
  .filter(([, value]) => typeof value === 'function' && String(value).startsWith('class'))
  .map(([name, Class]) => {
    const instance = Class.prototype instanceof Error ? new Class('UNSUPPORTED', 'x') : new Class(new Uint8Array(16));
    return [name, Class.name, inspect(instance).split(/:| \{/)[0]];
  });
console.log(JSON.stringify(rows));
