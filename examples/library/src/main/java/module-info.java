/** The surrogate and the strategies are services, so only the core is required. */
module org.example.library {
  requires dev.dowser.core;
}
