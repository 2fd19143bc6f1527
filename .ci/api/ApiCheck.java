import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.AccessModifier;
import japicmp.model.JApiBehavior;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import japicmp.model.JApiCompatibilityChangeType;
import japicmp.model.JApiHasAccessModifier;
import japicmp.model.JApiModifier;
import japicmp.model.JApiParameter;
import java.io.File;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleDescriptor.Requires;
import java.lang.module.ModuleFinder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javassist.CtClass;
import javassist.Modifier;
import javassist.NotFoundException;

/**
 * Prints each binary or source incompatibility in the packages that a release exports to everyone,
 * and fails if there is one. The arguments are the release's class path, today's, and the
 * interfaces that only Dowser implements.
 */
public final class ApiCheck {
  /** What docs/architecture.md lets a later release do to any interface. */
  private static final Set<JApiCompatibilityChangeType> DEFAULT_METHODS =
      EnumSet.of(
          JApiCompatibilityChangeType.METHOD_NEW_DEFAULT,
          JApiCompatibilityChangeType.METHOD_ABSTRACT_NOW_DEFAULT,
          JApiCompatibilityChangeType.METHOD_DEFAULT_ADDED_IN_IMPLEMENTED_INTERFACE,
          JApiCompatibilityChangeType.METHOD_NEW_STATIC_ADDED_TO_INTERFACE);

  /** These break only a class that implements the interface. */
  private static final Set<JApiCompatibilityChangeType> ABSTRACT_METHODS =
      EnumSet.of(
          JApiCompatibilityChangeType.METHOD_ADDED_TO_INTERFACE,
          JApiCompatibilityChangeType.METHOD_ABSTRACT_ADDED_IN_IMPLEMENTED_INTERFACE);

  private final Set<String> implementedByDowser;
  private final Set<String> breaks = new TreeSet<>();

  private ApiCheck(Set<String> implementedByDowser) {
    this.implementedByDowser = implementedByDowser;
  }

  public static void main(String[] args) throws NotFoundException {
    ApiCheck check = new ApiCheck(Stream.of(args).skip(2).collect(Collectors.toSet()));
    List<String> released = List.of(args[0].split(File.pathSeparator));
    List<String> today = List.of(args[1].split(File.pathSeparator));
    check.compareClasses(released, today, check.compareModules(released, today));
    check.breaks.forEach(line -> System.err.println("  " + line));
    System.exit(check.breaks.isEmpty() ? 0 : 1);
  }

  /** Returns the packages of the released API. */
  private Set<String> compareModules(List<String> released, List<String> today) {
    Set<String> packages = new TreeSet<>();
    Set<String> gone = new TreeSet<>();
    for (ModuleDescriptor module : modules(released)) {
      exports(module).forEach(packages::add);
      offers(module).forEach(gone::add);
    }
    modules(today).stream().flatMap(ApiCheck::offers).forEach(gone::remove);
    gone.forEach(offer -> breaks.add("gone: " + offer));
    return packages;
  }

  private static List<ModuleDescriptor> modules(List<String> classPath) {
    return ModuleFinder.of(dowserJars(classPath).toArray(Path[]::new)).findAll().stream()
        .map(module -> module.descriptor())
        .toList();
  }

  private static Stream<String> exports(ModuleDescriptor module) {
    return module.exports().stream().filter(e -> !e.isQualified()).map(e -> e.source());
  }

  private static Stream<String> offers(ModuleDescriptor module) {
    return Stream.concat(
        exports(module).map(name -> module.name() + " exports " + name),
        module.requires().stream()
            .filter(other -> other.modifiers().contains(Requires.Modifier.TRANSITIVE))
            .map(other -> module.name() + " requires transitive " + other.name()));
  }

  private static Stream<Path> dowserJars(List<String> classPath) {
    return classPath.stream()
        .map(Path::of)
        .filter(jar -> jar.getFileName().toString().startsWith("dowser-"));
  }

  private static List<JApiCmpArchive> archives(List<String> classPath) {
    return dowserJars(classPath).map(jar -> new JApiCmpArchive(jar.toFile(), "n/a")).toList();
  }

  private void compareClasses(List<String> released, List<String> today, Set<String> packages)
      throws NotFoundException {
    JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
    options.setAccessModifier(AccessModifier.PROTECTED);
    options.setNoAnnotations(true);
    options.setClassPathMode(JarArchiveComparatorOptions.ClassPathMode.TWO_SEPARATE_CLASSPATHS);
    options.setOldClassPath(released);
    options.setNewClassPath(today);
    int compared = 0;
    for (JApiClass type :
        new JarArchiveComparator(options).compare(archives(released), archives(today))) {
      CtClass old = type.getOldClass().orElse(null);
      if (old != null && packages.contains(old.getPackageName()) && isAccessible(old)) {
        compare(type);
        compared++;
      }
    }
    if (compared == 0) {
      breaks.add("found no exported class in " + released);
    }
  }

  private static boolean isAccessible(CtClass type) throws NotFoundException {
    CtClass outer = type.getDeclaringClass();
    return (Modifier.isPublic(type.getModifiers()) || Modifier.isProtected(type.getModifiers()))
        && (outer == null || isAccessible(outer));
  }

  private void compare(JApiClass type) {
    note(type, "", type);
    note(type, ", its superclass", type.getSuperclass());
    type.getGenericTemplates().forEach(variable -> note(type, "", variable));
    type.getInterfaces().forEach(i -> note(type, " as " + i.getFullyQualifiedName(), i));
    type.getFields().stream()
        .filter(ApiCheck::concernsCallers)
        .forEach(field -> note(type, "." + field.getName(), field));
    type.getMethods().stream()
        .filter(ApiCheck::concernsCallers)
        .forEach(method -> note(type, signature(method), method.getReturnType()));
    List<JApiBehavior> behaviors = new ArrayList<>(type.getConstructors());
    behaviors.addAll(type.getMethods());
    behaviors.removeIf(behavior -> !concernsCallers(behavior));
    for (JApiBehavior behavior : behaviors) {
      String member = signature(behavior);
      note(type, member, behavior);
      behavior.getParameters().forEach(parameter -> note(type, member, parameter));
      behavior.getGenericTemplates().forEach(variable -> note(type, member, variable));
    }
  }

  // japicmp also reports the removal of a package-private member.
  private static boolean concernsCallers(JApiHasAccessModifier member) {
    JApiModifier<AccessModifier> access = member.getAccessModifier();
    return access
        .getOldModifier()
        .or(access::getNewModifier)
        .filter(level -> level == AccessModifier.PUBLIC || level == AccessModifier.PROTECTED)
        .isPresent();
  }

  private static String signature(JApiBehavior behavior) {
    return behavior.getParameters().stream()
        .map(JApiParameter::getType)
        .collect(Collectors.joining(", ", "." + behavior.getName() + "(", ")"));
  }

  private void note(JApiClass type, String member, JApiCompatibility element) {
    String name = type.getFullyQualifiedName();
    element.getCompatibilityChanges().stream()
        .filter(change -> !change.isBinaryCompatible() || !change.isSourceCompatible())
        .map(change -> change.getType())
        .filter(kind -> !DEFAULT_METHODS.contains(kind))
        .filter(kind -> !(ABSTRACT_METHODS.contains(kind) && implementedByDowser.contains(name)))
        .forEach(kind -> breaks.add(name + member + ": " + kind));
  }
}
