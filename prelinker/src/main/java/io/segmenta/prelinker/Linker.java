package io.segmenta.prelinker;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Replaces the calls for which the JVM would generate code at run time. It cannot archive that code
 * for a bundle's classes, and so would generate it anew at each start.
 */
final class Linker {
  private final Map<String, ClassNode> classes = new TreeMap<>();

  private Linker() {}

  /**
   * Returns the class files that take the place of these, by their internal names. A nested class
   * must come with its outermost one.
   */
  static SortedMap<String, byte[]> link(List<byte[]> originals) {
    Linker linker = new Linker();
    for (byte[] original : originals) {
      ClassNode node = new ClassNode();
      new ClassReader(original).accept(node, 0);
      linker.classes.put(node.name, node);
    }
    List.copyOf(linker.classes.values()).forEach(linker::link);
    SortedMap<String, byte[]> files = new TreeMap<>();
    for (ClassNode node : linker.classes.values()) {
      ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
      node.accept(writer);
      files.put(node.name, writer.toByteArray());
    }
    return files;
  }

  private void link(ClassNode owner) {
    ClassNode host =
        requireNonNull(classes.get(requireNonNullElse(owner.nestHostClass, owner.name)));
    int lambdas = 0;
    for (MethodNode method : owner.methods) {
      for (AbstractInsnNode instruction : method.instructions.toArray()) {
        if (!(instruction instanceof InvokeDynamicInsnNode call)) {
          continue;
        }
        if (LambdaClass.canReplace(call)) {
          String name = owner.name + "$$Linked" + ++lambdas;
          LambdaClass lambda = new LambdaClass(name, call);
          classes.put(name, lambda.generateIn(host));
          method.instructions.set(call, lambda.creation());
        } else if (RecordMethods.canReplace(call)) {
          RecordMethods.spellOut(method, call);
        }
      }
    }
  }
}
