// From the spans that a cipher uses to the steps for the whole sample: every byte of every field is accounted for.
import type { Data } from '../../../../index.js';
import { type FrameField, valuesOf } from '../../framing/frames.js';
import { layoutStep } from '../../framing/layout.js';
import { spareTextStep } from '../../framing/spare-text.js';
import { encodedAs } from '../../framing/wrappers.js';
import type { FormatStep } from '../../model/format.js';
import { slot, type Term } from '../../model/term.js';
import type { Inquiry } from '../../search/inquiry.js';
import type { KeyGuess } from '../keying/guess.js';
import type { Site } from '../sites.js';
import { type ByteSpan, type SpanClaim, type View, wholeOf } from '../spans.js';
import { type Explained, explainGap, MAC_SIZES, type Surroundings } from './header.js';
import { findCosts } from './header-costs.js';

/** The pieces of a sample, before they are steps. */
export class Arrangement {
  /** Of all fields that hold bytes, in order. */
  pieces: Explained[] = [];
  /** The terms for the costs of the derivation. */
  readonly costs: Array<Term<number>>;
  /** The fields that are part of the frame. */
  readonly constants = new Set<FrameField>();
  private readonly spares: FormatStep[] = [];
  private readonly values: Map<FrameField, Data[]>;

  constructor(
    private readonly inquiry: Inquiry,
    readonly site: Site,
    private readonly around: Omit<Surroundings, 'inquiry' | 'samplesAt'>,
    costs: KeyGuess['costs'] = [],
  ) {
    const { fields } = site.frame;
    const outer = site.frame.steps(new Set());
    this.values = new Map(fields.map((field) => [field, valuesOf(inquiry, outer, field)]));
    const used = new Set(around.claims.map(({ span }) => span.view));
    const unused = fields.filter((field) => ![...used].some((view) => view.field === field));
    const inHeader = findCosts(
      costs,
      unused,
      [...used].flatMap((view) => gapsIn(view, around.claims)),
    );
    this.costs = inHeader.terms;
    const claims = [...around.claims, ...inHeader.claims];
    for (const field of fields) {
      const cost = inHeader.fields.get(field);
      const view = [...used].find((one) => one.field === field) ?? (cost ? undefined : this.spare(field));
      if (cost) this.spares.push(cost);
      if (!view) continue;
      const surroundings = { ...around, inquiry, claims, samplesAt: (span: ByteSpan) => this.samplesAt(span) };
      const rest = gapsIn(view, claims).flatMap((gap) => explainGap(gap, surroundings));
      const own = claims.filter(({ span }) => span.view === view);
      this.pieces.push(...[...own, ...rest].sort((a, b) => a.span.start - b.span.start || a.span.end - b.span.end));
    }
  }

  get hasUnexplained(): boolean {
    return [...this.spares, ...this.pieces.flatMap(({ steps }) => steps)].some(({ unwritable }) => unwritable);
  }

  /** `pieces` are the arrangement's own, or those with some replaced. `open` is the one whose length varies. */
  steps(pieces: SpanClaim[] = this.pieces, open = this.around.body): FormatStep[] {
    const views = [...new Set(pieces.map(({ span }) => span.view))];
    const ofViews = views.flatMap((view) => {
      const own = pieces.filter(({ span }) => span.view === view);
      const cuts = own.map((piece) => ({
        bytes: piece.slot,
        size: piece === open ? undefined : piece.span.end - piece.span.start,
      }));
      const isWhole = own.length === 1 && view.encoding !== undefined;
      const whole = isWhole
        ? own[0].slot
        : view.encoding
          ? slot('bytes', 'data')
          : (view.field.slot as Term<Uint8Array>);
      const layout = layoutStep(whole, cuts);
      return [...this.decoding(view, whole), isWhole ? { checks: layout.checks } : layout];
    });
    return [
      ...this.site.frame.steps(this.constants),
      ...this.spares,
      ...ofViews,
      ...pieces.flatMap(({ steps }) => steps),
    ];
  }

  /** One encoder writes all the fields, so what one shows of it holds for the others. */
  private decoding({ field, encoding }: View, bytes: Term<Uint8Array>): FormatStep[] {
    if (!encoding) return [];
    const alike = this.around.claims.map(({ span }) => span.view).filter((view) => view.encoding === encoding);
    const samples = [field, ...alike.map((view) => view.field)].flatMap((one) => this.values.get(one) ?? []);
    return [encodedAs(encoding(samples.map(String), this.around.isPaddingUsual), field.slot as Term<string>, bytes)];
  }

  /** Deals with a field that the cipher does not use, or gives its view if it may be a MAC. */
  private spare(field: FrameField): View | undefined {
    const view = this.site.views.find((one) => one.field === field);
    const step =
      typeof field.value === 'string'
        ? spareTextStep(this.inquiry, field, this.values.get(field) ?? [], this.around.plainLength)
        : { unwritable: 'raw' };
    const mayBeMac =
      typeof field.value !== 'string' || (view && view.bytes.length >= 10 && MAC_SIZES.includes(view.bytes.length));
    if (step?.unwritable && mayBeMac) return view;
    if (step) this.spares.push(step);
    else this.constants.add(field);
    return undefined;
  }

  /** Behind the body, places count from the end. */
  private samplesAt({ view, start, end }: ByteSpan): Uint8Array[] {
    const { body } = this.around;
    const whole = view.encoding ? slot('bytes') : (view.field.slot as Term<Uint8Array>);
    const steps = [...this.site.frame.steps(new Set()), ...this.decoding(view, whole)];
    return this.inquiry.samples.map((scope) => {
      const bytes = scope.under(steps).value(whole) ?? new Uint8Array(0);
      const shift = body.span.view === view && start >= body.span.end ? bytes.length - view.bytes.length : 0;
      return bytes.subarray(start + shift, end + shift);
    });
  }
}

function gapsIn(view: View, claims: SpanClaim[]): ByteSpan[] {
  const spans = claims
    .map(({ span }) => span)
    .filter((span) => span.view === view)
    .sort((a, b) => a.start - b.start || a.end - b.end);
  const gaps = [...spans, { start: wholeOf(view).end }].map(({ start }, i) => ({
    view,
    start: spans[i - 1]?.end ?? 0,
    end: start,
  }));
  return gaps.filter(({ start, end }) => start < end);
}
