package dev.dowser.core.simd;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** Without the instruction, {@code Math.fma} falls back on BigDecimal, a thousand times slower. */
final class FusedMultiplyAdd {
  private FusedMultiplyAdd() {}

  static boolean isInHardware() {
    try {
      HotSpotDiagnosticMXBean vm =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return vm != null && Boolean.parseBoolean(vm.getVMOption("UseFMA").getValue());
    } catch (IllegalArgumentException | LinkageError notHotSpot) {
      return false;
    }
  }
}
