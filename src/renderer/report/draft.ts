import { onBeforeUnmount, ref, shallowRef, watch } from 'vue';
import type { Progress } from '../../engine/base/job';
import type { ReportDocument } from '../../engine/document/document';
import { CommandError } from '../host';
import type { Listener } from '../host/transport';
import { messageOf } from '../workspace/notices';
import { rendered, type BuildReport, type ExportChoices } from './export';

/** In ms: the preview waits for a pause in typing. */
const PAUSE = 250;
/** Links within the page cannot be followed in a frame that has no address. */
const IN_FRAME = '<style>nav { display: none; } body { margin-top: 20px; }</style></head>';

/** The report that a dialog shows and then exports. It is built again only if a section is added. */
export function useDraft(build: BuildReport, choices: ExportChoices) {
  const preview = shallowRef<string>();
  const progress = shallowRef<Partial<Progress>>();
  const problem = ref<{ text: string; longRun: boolean }>();
  let built: { sections: string[]; document: Promise<ReportDocument>; stopper: AbortController } | undefined;

  function documentFor(confirmed = false): Promise<ReportDocument> {
    if (built && choices.sections.every((id) => built?.sections.includes(id))) return built.document;
    built?.stopper.abort();
    const [sections, stopper] = [[...choices.sections], new AbortController()];
    const gather = async () => {
      progress.value = { stage: 'Gathering' };
      const onReport: Listener['onReport'] = (report) => {
        if ('progress' in report && !stopper.signal.aborted) progress.value = report.progress;
      };
      return build(sections, { signal: stopper.signal, onReport }, confirmed);
    };
    const own = (built = { sections, stopper, document: gather() });
    const settle = (failed: boolean) => () => {
      if (built !== own) return;
      progress.value = undefined;
      if (failed) built = undefined;
    };
    own.document.then(settle(false), settle(true));
    return own.document;
  }

  function fail(error: unknown): void {
    problem.value = { text: messageOf(error), longRun: error instanceof CommandError && error.kind === 'long-run' };
  }

  watch(
    () => [choices.title, choices.author, choices.logo, choices.paper, choices.sections.join()],
    (_, before, onCleanup) => {
      const stopper = new AbortController();
      const { signal } = stopper;
      // Unticking a section stops the run that it started.
      if (progress.value && built?.sections.some((id) => !choices.sections.includes(id))) {
        built.stopper.abort();
        [built, progress.value] = [undefined, undefined];
      }
      const show = async () => {
        const { bytes } = await rendered(await documentFor(), { ...choices, format: 'html' }, { signal });
        if (!signal.aborted) preview.value = new TextDecoder().decode(bytes).replace('</head>', IN_FRAME);
      };
      const miss = (error: unknown) => {
        if (signal.aborted) return;
        preview.value = undefined;
        fail(error);
      };
      problem.value = undefined;
      const timer = setTimeout(() => void show().catch(miss), before ? PAUSE : 0);
      onCleanup(() => {
        clearTimeout(timer);
        stopper.abort();
      });
    },
    { immediate: true },
  );
  onBeforeUnmount(() => built?.stopper.abort());

  return { preview, progress, problem, documentFor, fail };
}
