/**
 * One abstract test class for each service. Extend it, and pass your provider's name:
 *
 * <pre>{@code
 * class ForestTest extends SurrogateContract {
 *   ForestTest() {
 *     super("forest");
 *   }
 * }
 * }</pre>
 */
package dev.dowser.testkit;
