import edu.mit.csail.sdg.alloy4.A4Reporter;
import edu.mit.csail.sdg.alloy4.XMLNode;
import edu.mit.csail.sdg.ast.Command;
import edu.mit.csail.sdg.ast.Expr;
import edu.mit.csail.sdg.ast.Sig;
import edu.mit.csail.sdg.parser.CompModule;
import edu.mit.csail.sdg.parser.CompUtil;
import edu.mit.csail.sdg.translator.A4Options;
import edu.mit.csail.sdg.translator.A4Solution;
import edu.mit.csail.sdg.translator.A4SolutionReader;
import edu.mit.csail.sdg.translator.TranslateAlloyToKodkod;
import java.io.File;
import java.util.Arrays;
import kodkod.engine.fol2sat.HigherOrderDeclException;

/**
 * The Alloy Analyzer's side of an exchange of instances, for the first command of each model.
 *
 * <p>Each argument is MODEL.als. It writes its own counterexample to MODEL.als.xml, and prints a
 * line for each file in the folder MODEL.als.out: the path, whether the facts hold in it, whether
 * it is a counterexample, its number of states and its loop.
 */
public class Exchange {
  public static void main(String[] models) throws Exception {
    for (String path : models) {
      CompModule model = CompUtil.parseEverything_fromFile(A4Reporter.NOP, null, path);
      Command command = model.getAllCommands().get(0);
      TranslateAlloyToKodkod
          .execute_command(A4Reporter.NOP, model.getAllReachableSigs(), command, new A4Options())
          .writeXML(path + ".xml", model.getAllFunc());
      File[] files = new File(path + ".out").listFiles();
      Arrays.sort(files);
      for (File file : files) readBack(model, command, file);
    }
  }

  static String truth(A4Solution instance, Expr formula) {
    try {
      return instance.eval(formula).toString();
    } catch (HigherOrderDeclException overSets) {
      return "higher-order";
    }
  }

  static void readBack(CompModule model, Command command, File file) throws Exception {
    A4Solution instance = A4SolutionReader.read(model.getAllReachableSigs(), new XMLNode(file));
    // A sig whose attributes differ from the model's would silently become another sig.
    for (Sig sig : instance.getAllReachableSigs()) {
      if (!model.getAllReachableSigs().contains(sig)) throw new Error(file + ": unknown " + sig);
    }
    Expr facts = model.getAllReachableFacts();
    System.out.println(String.join("\t", file.getPath(), truth(instance, facts),
        truth(instance, command.formula), "" + instance.getTraceLength(),
        "" + instance.getLoopState()));
  }
}
