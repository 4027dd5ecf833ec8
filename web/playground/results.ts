// Executes commands, and shows what comes of it with the code of the HTML report.
import { button, byId, html, prose, replaceContents } from "../../src/report/page/dom.js";
import { showReport } from "../../src/report/page/viewer.js";
import type { Report } from "../node/report.js";
import { Background, Stopped } from "./background.js";
import { drawDialogue } from "./dialogue.js";
import type { Editor } from "./editor.js";
import { drawExplorer, drawValue } from "./explorer.js";
import type { Models } from "./models.js";
import { complain, notify, type Offer } from "./notice.js";
import { addPage, conclusionOf, fails, hasErrors } from "./pages.js";
import { Painter } from "./painter.js";
import { Passes } from "./passes.js";
import type { Files, Page, Shown } from "./protocol.js";
import { Zoom } from "./zoom.js";

/** No `commands` means all of them, in one go. */
export type Job = Files & { commands: string[]; noOverflow: boolean; lastPassing?: Files; answers?: string[] };

export class Results {
  private readonly solver = new Background(false);
  private readonly painter = new Painter(() => this.shown?.view.choose({}));
  private readonly zoom = new Zoom();
  private readonly passes = new Passes();
  private shown: { job: Job; page: Page; view: View } | undefined;
  /** The reader has chosen a command since the run began, and further results leave it chosen. */
  private keepsCommand = false;
  private evaluation: { expression: string; at?: Shown; answer?: Report } | undefined;
  private working: AbortController | undefined;

  constructor(
    private readonly models: Models,
    private readonly editor: Editor,
    private readonly apply: (edits: Edit[]) => void,
  ) {
    byId("commands").addEventListener("click", () => (this.keepsCommand = true));
  }

  /** Each verdict is shown as it comes, and the diagnosis when it is ready. `offer` stays on show afterwards. */
  run(planned: Promise<Job>, offer?: Offer): Promise<void> {
    return this.work("Executing\u2026", async (signal) => {
      const job = await planned;
      signal.throwIfAborted();
      this.keepsCommand = false;
      const page = await this.check(job);
      this.passes.add(job, page);
      const lastPassing = this.passes.lastPassing(job.name, page);
      this.conclude(job, fails(page) ? await this.locate({ ...job, lastPassing }) : page, offer);
    });
  }

  stop(): void {
    this.cancel();
    this.evaluation = undefined;
    notify("Stopped.");
  }

  /** It is evaluated again in each instance that is shown. */
  evaluate(expression: string): void {
    this.evaluation = expression.trim() ? { expression } : undefined;
    this.shown?.view.choose({});
  }

  /** Results of another text or other settings can be read, but not applied or pointed at. */
  noteChange(): void {
    const stale = this.shown !== undefined && !this.isCurrent();
    document.body.classList.toggle("stale", stale);
  }

  clear(): void {
    this.cancel();
    this.shown = this.evaluation = undefined;
    for (const id of ["commands", "findings", "dialogue", "best-fix", "instances", "instance-tools"]) replaceContents(id);
    document.body.className = "no-results no-instances";
    this.editor.mark([]);
  }

  look(viewpoint: Viewpoint): void {
    this.models.configure({ viewpoint });
    this.shown?.view.choose({ viewpoint });
  }

  private isCurrent(): boolean {
    if (!this.shown) return false;
    const { job, page } = this.shown;
    const { name, text } = this.models.current;
    if (job.name !== name || job.text !== text || job.noOverflow !== this.models.settings.noOverflow) return false;
    return page.sources.every(({ file }) => file === name || job.modules[file] === this.models.files.modules[file]);
  }

  private async check(job: Job): Promise<Page> {
    const ask = (commands: string[], adding: boolean): Promise<Page> => (
      this.solver.ask("check", { ...job, commands, adding }));
    const page = this.present(job, await ask(job.commands.slice(0, 1), false));
    for (const [i, command] of job.commands.slice(1).entries()) {
      notify(`Executing command ${i + 2} of ${job.commands.length}\u2026`);
      this.present(job, addPage(page, await ask([command], true)));
    }
    return page;
  }

  private async locate(job: Job): Promise<Page> {
    notify("Looking for the mistake\u2026");
    return this.present(job, await this.solver.ask("locate", { answers: [], ...job }));
  }

  private conclude(job: Job, page: Page, offer?: Offer): void {
    if (!this.isCurrent()) return notify("");
    const unmended = hasErrors(page) || (fails(page) && !page.suspects[0]?.fix);
    notify(conclusionOf(page), unmended ? { label: "Search for a fix", act: () => void this.searchFixes(job) } : undefined, offer);
  }

  private answer(job: Job): Promise<void> {
    return this.work("", async () => this.conclude(job, await this.locate(job)));
  }

  private searchFixes(job: Job): Promise<void> {
    return this.work("Searching for a fix\u2026", async () => {
      const { fixes } = this.present(job, await this.solver.ask("fix", job));
      notify(fixes.length > 0 ? "" : "No convincing fix was found.");
    });
  }

  private async move(move: string, step: number): Promise<void> {
    if (!this.shown || this.working) return;
    const { page, view: { choices: { command, pair } } } = this.shown;
    await this.work("Looking for another\u2026", async () => {
      const found = await this.solver.ask("move", { command, exhibit: pair, move });
      notify(found ? "" : "There is no other within the scope.");
      if (found) this.shown?.view.choose({ command, pair: page.commands[command].exhibits.push(found) - 1, step });
    });
  }

  private cancel(): void {
    this.working?.abort(new Stopped());
    this.working = undefined;
    this.solver.stop();
    document.body.classList.remove("busy");
  }

  /** One piece of work at a time. One that is replaced or stopped says nothing more. */
  private async work(doing: string, task: (signal: AbortSignal) => Promise<void>): Promise<void> {
    this.cancel();
    const { signal } = (this.working = new AbortController());
    if (doing) notify(doing);
    document.body.classList.add("busy");
    await task(signal).catch((error) => signal.aborted || complain(error));
    if (signal.aborted) return;
    this.working = undefined;
    document.body.classList.remove("busy");
    this.updateValue();
  }

  private updateValue(): void {
    const { evaluation, shown } = this;
    if (!shown) return;
    const { command, pair: exhibit, step } = shown.view.choices;
    const isKnown = evaluation?.at?.command === command && evaluation.at.exhibit === exhibit;
    drawValue(isKnown ? evaluation.answer : undefined, step);
    if (!evaluation || isKnown || this.working || !shown.page.commands[command]?.instance) return;
    Object.assign(evaluation, { at: { command, exhibit }, answer: undefined });
    void this.work("", async () => {
      evaluation.answer = await this.solver.ask("evaluate", { command, exhibit, expression: evaluation.expression });
    });
  }

  /** Shows what an execution has found. */
  private present(job: Job, page: Page): Page {
    const { command = 0, tables = false, viewPanel = false } = this.shown?.view.choices ?? {};
    if (this.evaluation) this.evaluation.at = undefined;
    document.body.classList.remove("no-results");
    if (!this.keepsCommand) byId("findings").scrollTop = 0;
    const start = this.keepsCommand && command < page.commands.length ? { command } : {};
    showReport(page, this.surroundOf(job, page), { tables, viewPanel, viewpoint: this.models.settings.viewpoint, ...start });
    drawDialogue(page, job.answers ?? [], {
      answer: (answers) => void this.answer({ ...job, answers }),
      apply: (fix) => this.applyFix(fix),
    });
    this.noteChange();
    return page;
  }

  private surroundOf(job: Job, page: Page): Surround {
    let drawing: Drawing | undefined;
    return {
      pictureOf: (exhibit, lens, choices) => {
        const picture = this.painter.pictureOf(exhibit, lens, choices);
        drawing = picture.drawing;
        return picture;
      },
      draw: (view) => {
        this.shown = { job, page, view };
        if (drawing && !view.choices.tables) this.zoom.attach(drawing);
        this.draw(view);
      },
      unfolds: true,
      zoom: (factor) => this.zoom.scale(factor),
      reveal: (place) => this.isEditable(place) && this.editor.reveal(place),
      apply: (fix) => this.applyFix(fix),
    };
  }

  private isEditable(place: Place): boolean {
    return this.isCurrent() && place.file === this.models.current.name;
  }

  private applyFix({ edits }: Pick<Fix, "edits">): void {
    const elsewhere = edits.find((edit) => !this.isEditable(edit));
    if (elsewhere) notify(`This fix changes ${elsewhere.file}. Choose that model, and make the change there.`);
    else this.apply(edits);
  }

  /** It stays in sight however long the findings are. */
  private drawBestFix({ report, choices: { suspect } }: View): void {
    const fix = suspect?.fix ?? report.fixes[0] ?? suspect?.suggestion;
    if (!fix) return replaceContents("best-fix");
    replaceContents("best-fix",
      html("p", "", html("b", "", fix === suspect?.suggestion || report.commands.length === 0 ? "Try: " : "Verified fix: "), ...prose(fix.description)),
      button({ id: "apply", classes: "apply", act: () => this.applyFix(fix) }, "Apply"));
  }

  private draw(view: View): void {
    const { report, choices, listed, cited } = view;
    if (choices.viewpoint !== this.models.settings.viewpoint) this.models.configure({ viewpoint: choices.viewpoint });
    const exhibit = report.commands[choices.command]?.exhibits[choices.pair];
    if (exhibit) drawExplorer(exhibit, choices.step, (name, step) => void this.move(name, step));
    this.drawBestFix(view);
    this.updateValue();
    const marks = (cited.places.length > 0 ? [] : listed).map((suspect) => ({
      place: suspect as Place,
      classes: suspect === choices.suspect ? "suspect chosen" : "suspect",
      firstLineOnly: suspect.kind === "missing",
    }));
    marks.push(...cited.places.map((place) => ({ place, classes: "cited", firstLineOnly: false })));
    this.editor.mark(this.isCurrent() ? marks.filter(({ place }) => place.file === this.models.current.name) : []);
  }
}
