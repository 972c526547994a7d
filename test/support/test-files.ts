// What a test file asks of the runner. docs/contributing.md explains the tags.
import { readFileSync } from 'node:fs';

/** Whether the file has a line such as `// @module-tag engines`. */
export const hasTag = (path, tag) => new RegExp(`^// @module-tag ${tag}$`, 'm').test(readFileSync(path, 'utf8'));

/** A file that replaces modules, globals or the clock is isolated without asking, as the package would remember it. */
export const isIsolated = (path) =>
  hasTag(path, 'isolated') ||
  /\bvi\.(mock|doMock|resetModules|stubGlobal|useFakeTimers)\(/.test(readFileSync(path, 'utf8'));
