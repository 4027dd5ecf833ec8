// Executes commands, and shows what comes of it with the code of the HTML report.
import { byId } from "../../src/report/page/dom.js";
import { showReport } from "../../src/report/page/viewer.js";
import type { Report } from "../node/report.js";
import { type Background, Stopped } from "./background.js";
import type { Editor } from "./editor.js";
import { drawExplorer, drawValue } from "./explorer.js";
import { complain, notify, type Offer } from "./notice.js";
import type { Page, Shown, Source, Viewpoint } from "./protocol.js";

export type Job = Source & { commands: string[]; noOverflow: boolean };

const FAILED = 1;
const CONCLUSIONS = ["as expected", "a command fails", "the model has errors", "a command is undecided"];

export class Results {
  private view: View | undefined;
  private job: Job | undefined;
  private viewpoint: Viewpoint = { hidden: [], projected: "" };
  private value: { shown: string; answer: Report } | undefined;
  /** Counts the pieces of work, so that one that was replaced says nothing. */
  private turn = 0;

  constructor(
    private readonly solver: Background,
    private readonly editor: Editor,
    private readonly apply: NonNullable<Surround["apply"]>,
  ) {}

  /** Verdicts come first, and the diagnosis when it is ready. `offer` stays on show afterwards. */
  run(job: Job, offer?: Offer): Promise<void> {
    this.solver.stop();
    return this.work("Executing\u2026", async () => {
      let page = await this.execute("check", job);
      if (page.status === FAILED) {
        notify("Looking for the mistake\u2026");
        page = await this.execute("locate", job);
      }
      const unmended = page.status === FAILED && !page.suspects[0]?.fix;
      const passed = page.commands.length === 1 ? "The command behaves as expected." : "Every command behaves as expected.";
      notify(page.status === 0 ? passed : `Finished: ${CONCLUSIONS[page.status]}.`,
        unmended ? { label: "Search for a fix", act: () => void this.searchFixes(job) } : undefined, offer);
    });
  }

  evaluate(expression: string): Promise<void> {
    return this.work("", async () => {
      const shown = this.shown();
      const answer = expression.trim() && await this.solver.ask("evaluate", { ...shown, expression });
      this.value = answer ? { shown: JSON.stringify(shown), answer } : undefined;
      this.view?.choose({});
    });
  }

  /** Results of another text can be read, but not applied or pointed at. */
  textChanged(): void {
    document.body.classList.toggle("stale", this.job !== undefined && !this.isCurrent());
  }

  clear(): void {
    this.solver.stop();
    ++this.turn;
    this.view = this.job = undefined;
    this.viewpoint = { hidden: [], projected: "" };
    document.body.className = "no-results no-instances";
  }

  private isCurrent(): boolean {
    return this.job?.text === this.editor.text;
  }

  private searchFixes(job: Job): Promise<void> {
    return this.work("Searching for a fix\u2026", async () => {
      const { fixes } = await this.execute("fix", job);
      notify(fixes.length > 0 ? "" : "No convincing fix was found.");
    });
  }

  private async work(doing: string, task: () => Promise<void>): Promise<void> {
    const turn = ++this.turn;
    if (doing) notify(doing);
    document.body.classList.add("busy");
    try {
      await task();
    } catch (error) {
      if (turn !== this.turn) return;
      complain(error);
      // The instances were in the worker.
      if (error instanceof Stopped) document.body.classList.add("lost");
    } finally {
      if (turn === this.turn) document.body.classList.remove("busy");
    }
  }

  private async execute(task: "check" | "locate" | "fix", job: Job): Promise<Page> {
    const page = await this.solver.ask(task, { ...job, ...this.viewpoint });
    this.job = job;
    this.value = undefined;
    document.body.classList.remove("no-results", "lost");
    this.textChanged();
    this.show(page, {});
    return page;
  }

  private shown(): Shown {
    return { command: this.view?.choices.command ?? 0, exhibit: this.view?.choices.pair ?? 0 };
  }

  private move(move: string, step: number): Promise<void> {
    return this.work("Looking for another\u2026", async () => {
      const shown = this.shown();
      const page = await this.solver.ask("move", { ...this.viewpoint, ...shown, move });
      notify(page ? "" : "There is no other within the scope.");
      if (page) this.show(page, { command: shown.command, pair: page.commands[shown.command].exhibits.length - 1, step });
    });
  }

  private look(viewpoint: Viewpoint): Promise<void> {
    const step = viewpoint.projected === this.viewpoint.projected ? this.view?.choices.step : 0;
    this.viewpoint = viewpoint;
    return this.work("", async () => {
      const { command, exhibit: pair } = this.shown();
      this.show(await this.solver.ask("view", viewpoint), { command, pair, step });
    });
  }

  private show(page: Page, start: Partial<Choices>): void {
    const surround: Surround = {
      draw: (view) => this.draw(view),
      reveal: (place) => this.isEditable(place) && this.editor.reveal(place),
      apply: (fix) => fix.edits.every((edit) => this.isEditable(edit)) && this.apply(fix),
    };
    if (start.command === undefined) byId("findings").scrollTop = 0;
    this.view = showReport(page, surround, { tables: this.view?.choices.tables ?? false, ...start });
  }

  private isEditable(place: Place): boolean {
    return this.isCurrent() && place.file === this.job?.name;
  }

  private draw(view: View): void {
    const { choices, listed } = view;
    drawExplorer(view, this.viewpoint, {
      move: (name, step) => void this.move(name, step),
      look: (viewpoint) => void this.look(viewpoint),
    });
    const shown: Shown = { command: choices.command, exhibit: choices.pair };
    drawValue(this.value?.shown === JSON.stringify(shown) ? this.value.answer : undefined, choices.step);
    const marks = listed.map((suspect) => ({
      place: suspect as Place,
      classes: suspect === choices.suspect && !choices.place ? "suspect chosen" : "suspect",
      firstLineOnly: suspect.kind === "missing",
    }));
    if (choices.place) marks.push({ place: choices.place, classes: "chosen", firstLineOnly: false });
    this.editor.mark(marks.filter(({ place }) => this.isEditable(place)));
  }
}
