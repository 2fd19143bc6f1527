package org.example.plugin;

import dev.dowser.testkit.SurrogateContract;

class RandomForestTest extends SurrogateContract {
  RandomForestTest() {
    super("forest");
  }
}
