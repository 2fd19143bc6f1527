import org.jspecify.annotations.NullMarked;

/** The {@code dowser} command line. It exports nothing: its contract is the commands. */
@NullMarked
module dev.dowser.cli {
  requires com.fasterxml.jackson.core;
  requires de.siegmar.fastcsv;
  requires dev.dowser.analysis;
  requires dev.dowser.core;
  requires dev.dowser.density;
  requires dev.dowser.problems;
  requires dev.dowser.runner;
  requires dev.dowser.sampling;
  requires info.picocli;
  requires me.tongfei.progressbar;
  requires org.apache.commons.compress;
  requires org.dhatim.fastexcel.reader;
  requires org.tomlj;

  opens dev.dowser.cli.command to
      info.picocli;
}
