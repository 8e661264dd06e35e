// Serves a JavaScript function to suffixlab: adapter.cjs FILE FUNCTION KIND. docs/adapters.md has the protocol.
'use strict';
const fs = require('fs');
const Module = require('module');
const path = require('path');
const url = require('url');
const vm = require('vm');

const CHANNEL = 3;
const [CALL, AS_STRING, WITH_COMPANY, SAYS_DOUBLES, SAYS_KEEPS] = [1, 1, 16, 64, 256];
const [DONE, EXCEPTION, STACK_OVERFLOW, NO_MEMORY, NOT_NUMBERS, CANNOT_LOAD] = [0, 1, 2, 3, 4, 5];
const [file, name] = [path.resolve(process.argv[2]), process.argv[3]];
const [inputs, outputs] = process.env.SUFFIXLAB_FORM.split('>');

class NotNumbers extends Error {}
class NoSuchMember extends Error {}

// The last word of the name, if that is a member of what the function gives.
let method;
// The first structure is asked, and the others keep it company.
const built = [];

const isPromise = (value) => typeof value?.then === 'function';
// Code that gives no promise is never made to wait.
const after = (value, next) => isPromise(value) ? Promise.resolve(value).then(next) : next(value);

// Gives a function that takes the URLs of the modules imported since its last call. Only a hook in Node's loader learns of them.
function watchImports() {
  const { MessageChannel, receiveMessageOnPort } = require('worker_threads');
  const { port1, port2 } = new MessageChannel();
  const hooks = `let port;
    export function initialize(given) { port = given; }
    export function load(address, context, next) { port.postMessage(address); return next(address, context); }`;
  if (Module.registerHooks) Module.registerHooks({ load: (address, context, next) => (port2.postMessage(address), next(address, context)) });
  else Module.register?.(`data:text/javascript,${encodeURIComponent(hooks)}`, { data: port2, transferList: [port2] });
  return function* imported() {
    for (let got; (got = receiveMessageOnPort(port1)); ) yield got.message;
  };
}

// Gives a function that appends the files which have been loaded since its last call.
function fileLister(list) {
  const [seen, imported] = [new Set([__filename]), watchImports()];
  return () => {
    const modules = Array.from(imported()).filter((address) => address.startsWith('file:')).map((address) => url.fileURLToPath(address));
    const fresh = [file, ...modules, ...Object.keys(require.cache)].filter((one) => !seen.has(one) && seen.add(one) && fs.existsSync(one));
    if (fresh.length > 0) fs.appendFileSync(list, fresh.map((one) => `${fs.realpathSync(one)}\n`).join(''));
  };
}

const listNewFiles = process.env.SUFFIXLAB_FILES ? fileLister(process.env.SUFFIXLAB_FILES) : () => {};

function member(made, word) {
  if (made?.[word] === undefined) throw new NoSuchMember(`what it gives has no ${word}; name another as FUNCTION.METHOD`);
  return typeof made[word] === 'function' ? made[word].bind(made) : made[word];
}

// A script need not export the function, so its text is run with a line that reaches it.
function loadScript(source, outer) {
  const script = new Module(file);
  Object.assign(script, { filename: file, paths: Module._nodeModulePaths(path.dirname(file)) });
  const valid = /^[A-Za-z_$][\w$]*$/.test(outer) && outer !== 'default';
  script._compile(valid ? `${source}\n;module.declared = typeof ${outer} === 'undefined' ? undefined : ${outer};` : source, file);
  return [script.exports, script.declared];
}

// Node says which sort the file is: its loader hands a script to the handler for the ending, and a module never.
function isModule() {
  const compile = Module.prototype._compile;
  let format = 'module';
  Module.prototype._compile = (_source, _name, given) => { format = given ?? 'commonjs'; };
  try {
    Module._extensions['.js'](new Module(file), file);
  } catch (error) {
    if (error.code !== 'ERR_REQUIRE_ESM') throw error;
  } finally {
    Module.prototype._compile = compile;
  }
  return file.endsWith('.mjs') || format === 'module';
}

function parsesAsScript(source) {
  try {
    vm.compileFunction(source.replace(/^#!/, '//'));
    return true;
  } catch {
    return false;
  }
}

// A module need not be marked as one. Newer versions of Node see that for themselves, and older ones take it as a URL.
async function loadUnmarked(source, outer) {
  const asData = `data:text/javascript,${encodeURIComponent(`${source}\n//# sourceURL=${url.pathToFileURL(file)}`)}`;
  const unparsed = (error) => {
    if (!(error instanceof SyntaxError)) throw error;
  };
  const exported = await import(url.pathToFileURL(file).href).catch(unparsed) ?? await import(asData).catch(unparsed);
  return exported ? [exported] : loadScript(source, outer);
}

async function load() {
  const [outer, ...inner] = name.split('.');
  const source = fs.readFileSync(file, 'utf8');
  const [exported, declared] = isModule() ? [await import(url.pathToFileURL(file).href)]
    : parsesAsScript(source) ? loadScript(source, outer) : await loadUnmarked(source, outer);
  const whole = exported?.default ?? exported;
  let owner = exported;
  let found = whole?.name === outer ? whole : exported?.[outer] ?? declared ?? (outer === 'default' ? whole : undefined);
  for (const part of inner) {
    if (typeof found === 'function' && typeof found[part] !== 'function') method = part;
    else [owner, found] = [found, found?.[part]];
  }
  if (typeof found !== 'function') throw new TypeError(`${path.basename(file)} has no function ${name}`);
  const isClass = /^class\b/.test(Function.prototype.toString.call(found)) || found.prototype?.query || found.prototype?.find || found.prototype?.[method];
  return isClass ? (...values) => new found(...values) : found.bind(owner);
}

function read(size) {
  const bytes = new Uint8Array(size);
  for (let at = 0, got; at < size; at += got) {
    got = fs.readSync(CHANNEL, bytes, at, size - at, null);
    if (got === 0) process.exit(0);
  }
  return bytes;
}

function reply(status, wall, cpu, payload) {
  listNewFiles();
  const bytes = Buffer.concat([pack([status, wall, cpu, payload.length]), payload]);
  for (let at = 0; at < bytes.length; ) at += fs.writeSync(CHANNEL, bytes, at);
}

const unpack = (bytes) => Array.from(new BigInt64Array(bytes.buffer), Number);

function pack(numbers) {
  const packed = new BigInt64Array(numbers.length);
  for (let k = 0; k < numbers.length; k++) {
    const whole = typeof numbers[k] === 'bigint' || Number.isInteger(numbers[k]);
    if (whole) packed[k] = BigInt(numbers[k]);
    if (!whole || packed[k] != numbers[k]) throw new NotNumbers(`it gave ${String(numbers[k]).slice(0, 60)} in place of a whole number`);
  }
  return new Uint8Array(packed.buffer);
}

function listed(answer) {
  if (Array.isArray(answer) || ArrayBuffer.isView(answer)) return answer;
  if (answer?.[Symbol.iterator]) return Array.from(answer);
  throw new NotNumbers(`it gave ${String(answer).slice(0, 60)} in place of a list`);
}

// The numbers in nested lists, in order. A character stands for its code.
function flattened(answer) {
  if (typeof answer === 'string') return Array.from(answer, (letter) => letter.codePointAt(0));
  return answer?.[Symbol.iterator] ? Array.from(answer).flatMap(flattened) : [answer];
}

// A search may give one number, or nothing.
const positions = (answer) => answer === undefined || answer === null ? [] : typeof answer === 'object' ? listed(answer)
  : [typeof answer === 'boolean' ? Number(answer) : answer];

// Any value may be a node's id. null and undefined are no node, and the end of a leaf.
function rowNumbers(rows) {
  const ids = new Map();
  const number = (field, place) => {
    if (field === undefined || field === null || (place === 3 && field >= 2 ** 53)) return -1;
    if (place === 2 || place === 3 || Number.isInteger(field)) return field;
    return ids.get(field) ?? ids.set(field, 2 ** 40 + ids.size).get(field);
  };
  return Array.from(rows, listed).flatMap((row) => {
    if (row.length !== 4 && row.length !== 5) throw new NotNumbers(`it gave ${row.length} values in place of a row [node, parent, start, end], with or without a link`);
    return [0, 1, 2, 3, 4].map((place) => number(row[place], place));
  });
}

function chosen(made) {
  const value = method ? member(made, method) : made;
  return method && typeof value === 'function' ? value() : value;
}

// A generator does its work as it is read, also as one of several outputs.
function drained(answer, count) {
  const whole = answer?.next ? listed(answer) : answer;
  return Array.isArray(whole) && whole.length === count ? whole.map((part) => drained(part, 0)) : whole;
}

// Fills in the answers. One that is promised is awaited before the next is asked for.
function askInTurn(answers, ask) {
  for (let q = 0; q < answers.length; q++) {
    const given = ask(q);
    if (isPromise(given)) return awaitInTurn(answers, ask, q, given);
    answers[q] = given;
  }
  return answers;
}

async function awaitInTurn(answers, ask, from, promised) {
  answers[from] = await promised;
  for (let q = from + 1; q < answers.length; q++) answers[q] = await ask(q);
  return answers;
}

// Decodes the request, and gives the work that is to be timed.
function prepare(served, operation, flags, parts) {
  const text = (part) => flags & AS_STRING ? Buffer.from(part).toString('latin1') : part;
  if (operation === CALL) {
    const values = Array.from(inputs, (letter, k) => letter === 's' ? text(parts[k]) : letter === 'r' ? unpack(parts[k])[0] : unpack(parts[k]));
    const asker = { q: 'query', f: 'find' }[outputs];
    const whole = (given) => outputs === 'p' || outputs === 't' ? listed(given) : drained(given, outputs.length);
    if (!(flags & WITH_COMPANY)) built.length = 0;
    return () => after(served(...values), (made) => {
      if (!asker) return after(chosen(made), whole);
      built.push(typeof made === 'function' && !method ? made : member(made, method ?? asker));
      return [];
    });
  }
  const [ask] = built;
  if (outputs === 'f') {
    const symbols = text(parts[0]);
    const patterns = unpack(parts[1]).map((end, q, ends) => symbols.slice(ends[q - 1] ?? 0, end));
    return () => askInTurn(new Array(patterns.length), (q) => after(ask(patterns[q]), positions));
  }
  const pairs = unpack(parts[0]);
  const answers = new Array(pairs.length / 2);
  return () => askInTurn(answers, (q) => ask(pairs[2 * q], pairs[2 * q + 1]));
}

async function answer(work) {
  const [cpu, start] = [process.cpuUsage(), process.hrtime.bigint()];
  const given = work();
  const numbers = isPromise(given) ? await given : given;
  const [wall, { user, system }] = [process.hrtime.bigint() - start, process.cpuUsage(cpu)];
  const parts = outputs === 'f' ? numbers.flatMap((found) => [pack([found.length]), pack(found)])
    : [pack(outputs === 't' ? rowNumbers(numbers) : outputs === 'p' || outputs === 'q' ? numbers : flattened(numbers))];
  reply(DONE, wall, 1000 * (user + system), Buffer.concat(parts));
}

// Prints the user's part of the stack, and replies with one line.
function fail(error, status) {
  if (error instanceof NotNumbers) return reply(NOT_NUMBERS, 0, 0, Buffer.from(error.message));
  if (error instanceof NoSuchMember) return reply(CANNOT_LOAD, 0, 0, Buffer.from(error.message));
  const lines = String(error?.stack ?? error).split('\n').filter((line) => !line.includes(__filename) && !/\(?node:/.test(line));
  const place = lines.map((line) => /^\s+at .*?([^/( ]+:\d+):\d+\)?$/.exec(line)).find(Boolean);
  const message = String(error).split('\n')[0].slice(0, 200);
  console.error(lines.join('\n'));
  status ??= /call stack size/.test(message) ? STACK_OVERFLOW : /allocation failed/.test(message) ? NO_MEMORY : EXCEPTION;
  return reply(status, 0, 0, Buffer.from(place ? `${message} at ${place[1]}` : message));
}

async function serve(served) {
  // Node gets to these only while a promise is awaited. After a fault suffixlab starts a new process.
  process.on('uncaughtException', (error) => fail(error));
  process.on('beforeExit', () => fail('its promise is never settled'));
  reply(DONE, 0, 0, pack([SAYS_DOUBLES + SAYS_KEEPS]));
  for (;;) {
    const [operation, flags, ...sizes] = unpack(read(32));
    const parts = sizes.map(read);
    try {
      await answer(prepare(served, operation, flags, parts));
    } catch (error) {
      fail(error);
    }
  }
}

load().then(serve, (error) => fail(error, CANNOT_LOAD));
