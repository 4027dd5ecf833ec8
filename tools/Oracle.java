import edu.mit.csail.sdg.alloy4.A4Reporter;
import edu.mit.csail.sdg.alloy4.ErrorWarning;
import edu.mit.csail.sdg.ast.Command;
import edu.mit.csail.sdg.ast.Sig;
import edu.mit.csail.sdg.parser.CompModule;
import edu.mit.csail.sdg.parser.CompUtil;
import edu.mit.csail.sdg.translator.A4Options;
import edu.mit.csail.sdg.translator.A4Solution;
import edu.mit.csail.sdg.translator.TranslateAlloyToKodkod;
import java.io.BufferedReader;
import java.io.File;
import java.io.InputStreamReader;
import java.lang.management.ManagementFactory;
import java.util.HashSet;
import java.util.TreeSet;
import kodkod.engine.satlab.SATFactory;

/**
 * Answers one request a line with the Alloy Analyzer, so that one JVM serves a whole corpus.
 * Fields are separated by tabs, and each reply starts with "@ ".
 *
 * <pre>
 * load PATH                        -> ok KIND:LABEL ...
 * warnings PATH                    -> ok LINE:LAST_LINE:MESSAGE ...
 * expects                          -> ok sat|unsat ...
 * solve INDEX wrap|prevent SOLVER  -> sat|unsat SECONDS CPU_SECONDS
 * count INDEX wrap|prevent MOST    -> ok DIFFERENT_INSTANCES, at symmetry 0 and no more than MOST
 * </pre>
 *
 * Times include reading the model. A request that Alloy refuses is answered with: error MESSAGE.
 */
public class Oracle {
  private CompModule model;
  private long loadNanos;
  private long loadCpuNanos;

  public static void main(String[] args) throws Exception {
    var oracle = new Oracle();
    var requests = new BufferedReader(new InputStreamReader(System.in));
    for (String line; (line = requests.readLine()) != null; ) {
      String[] request = line.split("\t");
      String reply;
      try {
        reply = switch (request[0]) {
          case "load" -> oracle.load(request[1]);
          case "warnings" -> warnings(request[1]);
          case "expects" -> oracle.expectations();
          case "count" -> oracle.count(request);
          default -> oracle.solve(request);
        };
      } catch (Throwable refusal) {
        reply = "error\t" + String.valueOf(refusal).replaceAll("\\s+", " ");
      }
      System.out.println("@ " + reply);
    }
  }

  private static long cpuNanos() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
  }

  private String load(String path) {
    long start = System.nanoTime();
    long cpuStart = cpuNanos();
    model = CompUtil.parseEverything_fromFile(A4Reporter.NOP, null, path);
    loadNanos = System.nanoTime() - start;
    loadCpuNanos = cpuNanos() - cpuStart;
    var reply = new StringBuilder("ok");
    for (Command command : model.getAllCommands())
      reply.append(command.check ? "\tcheck:" : "\trun:").append(command.label);
    return reply.toString();
  }

  /** Those about the file itself, and not about the modules that it opens. */
  private static String warnings(String path) throws Exception {
    var reply = new StringBuilder("ok");
    String own = new File(path).getCanonicalPath();
    CompUtil.parseEverything_fromFile(new A4Reporter() {
      @Override
      public void warning(ErrorWarning warning) {
        if (!warning.pos.filename.equals(own)) return;
        reply.append("\t" + warning.pos.y + ":" + warning.pos.y2 + ":")
            .append(warning.msg.replaceAll("\\s+", " "));
      }
    }, null, path);
    return reply.toString();
  }

  private String expectations() {
    var reply = new StringBuilder("ok");
    for (Command command : model.getAllCommands())
      reply.append((command.expects < 0 ? !command.check : command.expects > 0) ? "\tsat" : "\tunsat");
    return reply.toString();
  }

  private String count(String[] request) {
    var options = new A4Options();
    options.noOverflow = request[2].equals("prevent");
    options.symmetry = 0;
    Command command = model.getAllCommands().get(Integer.parseInt(request[1]));
    var solution = TranslateAlloyToKodkod
        .execute_command(A4Reporter.NOP, model.getAllReachableSigs(), command, options);
    // An atom of a subsig may or may not be in its parent's hidden remainder, so instances repeat.
    var different = new HashSet<String>();
    for (; solution.satisfiable(); solution = solution.next()) {
      different.add(contentsOf(solution));
      if (different.size() == Integer.parseInt(request[3])) break;
    }
    return "ok\t" + different.size();
  }

  /** The sigs, fields and witnesses, but not those of an exact scope, with the solver's own atoms. */
  private static String contentsOf(A4Solution solution) {
    var text = new StringBuilder();
    for (Sig sig : solution.getAllReachableSigs()) {
      if (!sig.builtin) text.append(solution.eval(sig).debugGetKodkodTupleset());
    }
    var relations = new TreeSet<String>();
    solution.debugExtractKInstance().relationTuples().forEach((relation, tuples) -> {
      if (!relation.name().matches(".*_remainder|\\$\\$.*|\\$v\\d+\\W*"))
        relations.add(relation + "=" + tuples);
    });
    return text.append(relations).toString();
  }

  private String solve(String[] request) {
    var options = new A4Options();
    options.noOverflow = request[2].equals("prevent");
    options.solver = SATFactory.get(request[3]);
    Command command = model.getAllCommands().get(Integer.parseInt(request[1]));
    long start = System.nanoTime() - loadNanos;
    long cpuStart = cpuNanos() - loadCpuNanos;
    boolean sat = TranslateAlloyToKodkod
        .execute_command(A4Reporter.NOP, model.getAllReachableSigs(), command, options).satisfiable();
    return (sat ? "sat\t" : "unsat\t") + (System.nanoTime() - start) / 1e9 + "\t"
        + (cpuNanos() - cpuStart) / 1e9;
  }
}
