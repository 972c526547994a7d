// The steps of a header. Which of its fields are constant, and where `sign` gets the others, follows from what was signed.
import { constantTimeEqual, type Data, toHex } from '../../../../index.js';
import { type FrameField, valuesOf } from '../../framing/frames.js';
import { expectedStep, layoutStep, randomStep, unexplainedStep } from '../../framing/layout.js';
import { decimalLength, isInAlgorithmName, namesALength, namesAnId, timeStep } from '../../framing/spare-text.js';
import { type FormatStep, namedPart } from '../../model/format.js';
import type { Scope } from '../../model/scope.js';
import { having, INPUT, inputAt, slot, type Term, term } from '../../model/term.js';
import { mention } from '../../print/quote.js';
import type { Inquiry } from '../../search/inquiry.js';
import {
  bytesConstant,
  differs,
  drawn,
  numberConstant,
  printableText,
  textConstant,
  toBytes,
  toData,
} from '../../values/bytes.js';
import type { Codec } from '../../values/codecs.js';
import { parsedNumber, toText } from '../../values/text.js';
import { CLAIM, type ClaimRest, fieldDecodings, lengthBeforeMessage, type TextsOf } from './claims.js';
import { binaryClock, currentTime, randomLike } from './fresh.js';
import { type Header, type HeaderField, TIME_TEXT } from './placement.js';

interface Setting {
  header: Header;
  inquiry: Inquiry;
  textsOf: TextsOf;
  /** Whether what was signed is made from this slot. */
  isUsed(term: Term): boolean;
}

/** A stored hash may ask for this many times the sample's cost, so that a planted one cannot exhaust the machine. */
const COST_MARGIN = 8;
/** Any short word is valid base64. */
const MIN_ENCODED_PAYLOAD = 11;

const COST_NAMES = new Map(
  Object.entries({ i: 'iterations', ln: 'logN', m: 'memory', t: 'passes', r: 'blockSize', p: 'lanes' }),
);

const RANDOM_DOUBT = 'One field is written at random. If it is an id, give its value in `context`.';
const PAYLOAD_DOUBT =
  '`sign` puts `message` into the token as it is. If that part is encoded or holds other fields too, diagnose the token with its payload as `message`.';
const TIME_DOUBT = 'Some bytes look like a time, and the code writes the present one. They may be an expiry or an id.';

const NONCE_NAME = /nonce|rand|salt|^[nr]$/i;
const EXPIRY_NAME = /exp|until|deadline|^e$/i;
/** These stay the same for as long as the key does. */
const KEY_NAME = /key|kid|app|client|mch|merchant|serial|cred|access|alg|version|realm|headers/i;

function pieceOf({ source }: HeaderField): Term<string> {
  return source.slot as Term<string>;
}

function codecFor(field: HeaderField, index: number, { header, textsOf }: Setting): Codec {
  const { encoding, bytes } = field.decodings[index];
  // One program seldom uses two kinds of base64, so the signature's own shows what this field hides.
  const alike = header.encoding === encoding ? header.holders.flatMap(textsOf) : [];
  const shared = encoding([...textsOf(field.source), ...alike]);
  return shared.encode(CLAIM).run(bytes) === field.value ? shared : encoding(textsOf(field.source));
}

/** A field that differs between messages. `written` is what `sign` puts there. */
function variableStep(
  field: HeaderField,
  name: string,
  written: Term<string> | undefined,
  setting: Setting,
): FormatStep {
  const piece = pieceOf(field);
  const decoded = field.decodings.map(({ term }, i): [Term, Term] => [
    term,
    codecFor(field, i, setting).decode(field.text),
  ]);
  return {
    reads: [[field.text, having(piece, { name })], ...decoded],
    writes: written && [[field.text, having(written, { name })], [piece, field.text], ...decoded],
    splits: namedPart(piece, name),
  };
}

function messageSteps(field: HeaderField, setting: Setting): FormatStep[] {
  const codec = field.decodings.length ? codecFor(field, 0, setting) : undefined;
  const written = codec ? codec.encode(toBytes(INPUT.message)) : toText(INPUT.message);
  const carried = codec ? codec.decode(field.text) : toData(field.text);
  const step: FormatStep = {
    ...variableStep(field, 'payload', written, setting),
    says: 'with the message inside',
    splits: [pieceOf(field), [{ name: 'message', term: carried }]],
    doubts: codec?.doubt ? [codec.doubt] : [],
  };
  if (setting.header.isWholeToken) {
    const mayBeEncoded = field.value.length >= MIN_ENCODED_PAYLOAD && fieldDecodings(field.source).length > 0;
    const mayHoldMore = !codec && (mayBeEncoded || /[.:|]/.test(field.value.replace(/@[a-z.-]{1,100}$/, '')));
    return [step, { reads: [[INPUT.message, carried]], doubts: mayHoldMore ? [PAYLOAD_DOUBT] : [] }];
  }
  return [step, { checks: [{ failsIf: differs(carried, INPUT.message), message: 'it holds another message' }] }];
}

function givenStep(field: HeaderField, given: Term<Data>, setting: Setting): FormatStep {
  const step = variableStep(field, TIME_TEXT.test(field.value) ? 'timestamp' : 'field', toText(given), setting);
  return { ...step, checks: [{ failsIf: differs(field.text, given), message: 'a field is not what the input says' }] };
}

function costStep(field: HeaderField): FormatStep {
  const [piece, cost] = [pieceOf(field), Number(field.value)];
  // A small cost may be an exponent.
  const limit = cost <= 32 ? cost + COST_MARGIN / 2 : cost * COST_MARGIN;
  const name = COST_NAMES.get(field.name) ?? 'cost';
  const failsIf = term({
    type: 'boolean',
    args: [field.number],
    run: (value) => value < 1 || value > limit,
    js: (code) => `!(${code} >= 1 && ${code} <= ${limit})`,
    go: (code) => `${code} < 1 || ${code} > ${limit}`,
  });
  return {
    reads: [[field.number, having(parsedNumber(having(piece, { name: `${name}Text` })), { name })]],
    checks: [{ failsIf, message: 'a cost is out of range' }],
    writes: [
      [field.number, numberConstant(cost)],
      [piece, textConstant(field.value)],
    ],
    splits: namedPart(piece, 'cost'),
  };
}

function isLengthOfMessage({ source, name }: HeaderField, { inquiry, textsOf }: Setting): boolean {
  const texts = textsOf(source);
  const isRight = inquiry.samples.every((scope, i) => String(scope.value(toBytes(INPUT.message))?.length) === texts[i]);
  return isRight && !KEY_NAME.test(name) && !/^v$/i.test(name) && !isInAlgorithmName(source);
}

function lengthStep(field: HeaderField, setting: Setting): FormatStep {
  const { text, doubts } = decimalLength(field.name, INPUT.message, setting.textsOf(field.source));
  const checks = [{ failsIf: differs(field.text, text), message: 'the length does not match' }];
  return { ...variableStep(field, 'length', text, setting), says: "with the message's length", checks, doubts };
}

function timeFieldStep(field: HeaderField, isSigned: boolean, setting: Setting): FormatStep {
  const name = EXPIRY_NAME.test(field.name) ? 'expires' : 'timestamp';
  const now = name === 'timestamp' ? currentTime(field.value) : undefined;
  const doubts = [
    ...(isSigned ? [] : ['The time beside the signature is not signed, so anyone can change it.']),
    ...(now ? [] : [`Writing needs ${mention(name)} in \`context\`.`]),
    ...(now && !field.name
      ? ['The code writes the present time. If that field is an expiry, give it in `context`.']
      : []),
  ];
  return { ...variableStep(field, name, now ?? toText(inputAt(['context', name], name)), setting), doubts };
}

function randomSteps(field: HeaderField, setting: Setting): FormatStep[] {
  const name = setting.header.job === 'digest' ? 'salt' : 'nonce';
  const isSure = name === 'salt' || NONCE_NAME.test(field.name);
  const doubts = isSure ? [] : [RANDOM_DOUBT];
  const index = field.decodings.findIndex(({ term }) => setting.isUsed(term));
  if (index < 0) return [{ ...variableStep(field, name, randomLike(field), setting), doubts }];
  const [piece, bytes, codec] = [pieceOf(field), slot('bytes', name), codecFor(field, index, setting)];
  const { term, bytes: sample } = field.decodings[index];
  const shared: FormatStep['reads'] = [
    [term, bytes],
    [field.text, piece],
  ];
  const step: FormatStep = {
    reads: [[bytes, codec.decode(having(piece, { name: `${name}Text` }))], ...shared],
    writes: [[piece, codec.encode(bytes)], ...shared],
    splits: [piece, [{ term: bytes }]],
    doubts: [...doubts, codec.doubt ?? []].flat(),
  };
  return [step, randomStep(bytes, sample.length)];
}

/** Undefined for a constant. */
function valueSteps(field: HeaderField, setting: Setting): FormatStep[] | undefined {
  const { header, inquiry, isUsed, textsOf } = setting;
  const { name, value, text, decodings } = field;
  const isSigned = [text, ...decodings.map(({ term }) => term)].some(isUsed);
  const given = inquiry.context.find((hint) => hint.value === value);
  if (isUsed(field.number)) return [costStep(field)];
  if (given && isSigned) return [givenStep(field, given.term, setting)];
  if ((!given || namesALength(name)) && isLengthOfMessage(field, setting)) return [lengthStep(field, setting)];
  if (TIME_TEXT.test(value) && !namesAnId(name)) return [timeFieldStep(field, isSigned, setting)];
  const clock = header.job === 'signature' && !NONCE_NAME.test(name) && binaryClock(decodings[0]?.bytes);
  if (clock && isSigned)
    return [
      { ...variableStep(field, 'timestamp', codecFor(field, 0, setting).encode(clock), setting), doubts: [TIME_DOUBT] },
    ];
  // Reading takes any header, as the signature covers it and the code has its own algorithm.
  if (header.isJwt && field === header.fields[0]) return [variableStep(field, 'header', textConstant(value), setting)];
  const looksRandom = header.job === 'digest' || (!name && /^(?=.*\d)(?=.*[a-z]).{8,}$/i.test(value));
  if (NONCE_NAME.test(name) || (isSigned && looksRandom)) return randomSteps(field, setting);
  const isSecondSignature = value.length >= 20 && value.length === header.holders[0].value.length && !isSigned;
  const isPrivate = inquiry.isPrivate(value) && value.length > 2;
  if (isSecondSignature || (isPrivate && !name))
    return [unexplainedStep(pieceOf(field), decodings[0]?.bytes.length ?? value.length)];
  const isFixed =
    KEY_NAME.test(name) || value.length <= 1 || inquiry.literals.some((literal) => literal.value === value);
  const varies = textsOf(field.source).some((other) => other !== value);
  if (!varies && !isPrivate && (!isSigned || isFixed)) return undefined;
  const label = name || `field${header.fields.indexOf(field) + 1}`;
  const doubts = [`Writing needs ${mention(label)} in \`context\`.${isSigned ? '' : ' It is not signed.'}`];
  return [{ ...variableStep(field, 'field', toText(inputAt(['context', label], label)), setting), doubts }];
}

function constantStep({ kind, text, value, decodings }: HeaderField, { inquiry }: Setting): FormatStep {
  const bindings: FormatStep['reads'] = [
    [text, textConstant(value)],
    ...decodings.map(({ term, bytes }): [Term, Term] => [term, bytesConstant(bytes)]),
  ];
  const isOpen = kind === 'value' && inquiry.samples.length === 1 && value.length > 3 && /\d/.test(value);
  const doubt = `${mention(value)} is taken for a constant. If it varies, give it in \`context\`, or a second sample in \`more\`.`;
  return { reads: bindings, writes: bindings, doubts: isOpen ? [doubt] : [] };
}

function fieldSteps(field: HeaderField, setting: Setting): FormatStep[] | undefined {
  if (field.kind === 'claim') return [];
  if (field.kind === 'message') return messageSteps(field, setting);
  if (field.given) return [givenStep(field, field.given, setting)];
  return field.kind === 'value' ? valueSteps(field, setting) : undefined;
}

/** The bytes beside the claimed ones. `scopes` read them in each sample. */
function restStep(
  { term, value, isInFront }: ClaimRest,
  scopes: Scope[],
  { header, inquiry, isUsed }: Setting,
): FormatStep {
  const isAlways = (other: Term<Data>): boolean =>
    scopes.every((scope) => constantTimeEqual(scope.value(other) ?? '', scope.value(term) ?? ''));
  if (header.isWholeToken) return carriedRestStep(term);
  if (isAlways(INPUT.message))
    return expectedStep(term, 'message', toBytes(INPUT.message), 'beside the message itself');
  const carrying = carryingStep(term, value, scopes[0]);
  if (carrying) return carrying;
  const given = [INPUT.key, ...inquiry.context.map((hint) => hint.term)].find(isAlways);
  if (given) return expectedStep(term, 'field', toBytes(given), `beside ${given.says}`);
  const clock = isUsed(term) && value.length === 8 && binaryClock(value);
  if (clock) return { ...timeStep(term, clock), doubts: [TIME_DOUBT] };
  const name = header.job === 'digest' ? 'salt' : 'nonce';
  // Random bytes do not start as a time or a counter does.
  if (isUsed(term) && value.length >= 4 && (value[0] > 0 || value[1] > 0)) {
    return { ...randomStep(term, value.length), says: `beside its ${name}`, splits: namedPart(term, name) };
  }
  // A version stands in front. What stands behind may be a checksum, or ECDSA's recovery byte.
  const looksSteady = value.length <= 6 ? isInFront : printableText(value) !== undefined;
  const isSteady = scopes.length > 1 && (isInFront || value.length > 1) ? isAlways(bytesConstant(value)) : looksSteady;
  if (!isSteady || inquiry.isPrivate(value)) return unexplainedStep(term, value.length);
  const isMultihash = value.length >= 2 && value.length <= 6 && value.at(-1) === header.claimed.length;
  const says = `${isMultihash ? 'as a multihash, behind' : 'beside'} the bytes ${toHex(value.subarray(0, 16))}`;
  const doubt = `${value.length} bytes are taken for a constant. A second sample in \`more\` would show if they vary.`;
  const isSure = isMultihash || scopes.length > 1 || value.length <= 2;
  return {
    ...expectedStep(term, isInFront ? 'prefix' : 'suffix', bytesConstant(value), says),
    doubts: isSure ? [] : [doubt],
  };
}

/** A time or a nonce, and then the message. */
function carryingStep(rest: Term<Uint8Array>, value: Uint8Array, scope: Scope): FormatStep | undefined {
  const size = lengthBeforeMessage(value, scope);
  if (size === undefined) return undefined;
  const clock = binaryClock(value.subarray(0, size));
  const [lead, message] = [slot('bytes', clock ? 'time' : 'nonce'), slot('bytes', 'message')];
  const cut = layoutStep(rest, [{ bytes: lead, size }, { bytes: message }], 'with the message inside');
  return {
    ...cut,
    checks: [...(cut.checks ?? []), { failsIf: differs(message, INPUT.message), message: 'it holds another message' }],
    writes: [...(cut.writes ?? []), [lead, clock ?? drawn(size)], [message, toBytes(INPUT.message)]],
    doubts: [clock ? TIME_DOUBT : RANDOM_DOUBT],
  };
}

function carriedRestStep(rest: Term<Uint8Array>): FormatStep {
  return {
    says: 'with the message inside',
    reads: [[INPUT.message, rest]],
    writes: [[rest, toBytes(INPUT.message)]],
    splits: namedPart(rest, 'message'),
  };
}

export function textsIn({ frame }: Header, inquiry: Inquiry): TextsOf {
  const open = frame.steps(new Set());
  return (field) => valuesOf(inquiry, open, field).map(String);
}

/** From the input to `CLAIM`, for a signature that is made from the slots that `isUsed` names. */
export function headerSteps(
  header: Header,
  inquiry: Inquiry,
  scopes: Scope[],
  isUsed: Setting['isUsed'],
): FormatStep[] {
  const setting = { header, inquiry, isUsed, textsOf: textsIn(header, inquiry) };
  const constants = new Set<FrameField>();
  const steps = header.fields.flatMap((field) => {
    const own = fieldSteps(field, setting);
    if (!own) constants.add(field.source);
    return own ?? constantStep(field, setting);
  });
  const rest = header.rest ? [restStep(header.rest, scopes, setting)] : [];
  return [...header.frame.steps(constants), ...steps, ...header.steps(setting.textsOf), ...rest];
}

/** The samples with every field of the header open to the search, or undefined if one does not have that header. */
export function scopesUnder(header: Header, inquiry: Inquiry): Scope[] | undefined {
  const setting = { header, inquiry, isUsed: () => false, textsOf: textsIn(header, inquiry) };
  const open = (field: HeaderField): FormatStep[] =>
    field.kind === 'message'
      ? messageSteps(field, setting)
      : [variableStep(field, 'field', undefined, setting), { reads: [[field.number, parsedNumber(field.text)]] }];
  const steps = [
    ...header.frame.steps(new Set()),
    ...header.fields.filter(({ kind }) => kind !== 'claim').flatMap(open),
    ...header.steps(setting.textsOf),
    ...(header.isWholeToken && header.rest ? [carriedRestStep(header.rest.term)] : []),
  ];
  const scopes = inquiry.samples.map((sample) => sample.under(steps));
  return header.isCutText || scopes.every((scope) => scope.value(CLAIM)) ? scopes : undefined;
}
