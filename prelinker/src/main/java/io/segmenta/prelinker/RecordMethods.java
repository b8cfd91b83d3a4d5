package io.segmenta.prelinker;

import static org.objectweb.asm.Opcodes.F_SAME;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** A record's {@code equals} and {@code hashCode}, as plain code instead of method handles. */
final class RecordMethods {
  private static final Type OBJECTS = Type.getType(Objects.class);

  private RecordMethods() {}

  static boolean canReplace(InvokeDynamicInsnNode call) {
    return call.bsm.getOwner().equals("java/lang/runtime/ObjectMethods")
        && List.of("equals", "hashCode").contains(call.name);
  }

  /** Gives a new body to the method that the compiler has written around this call. */
  static void spellOut(MethodNode method, InvokeDynamicInsnNode call) {
    Type record = (Type) call.bsmArgs[0];
    // After the record's class come the components' names, and then their fields.
    List<Handle> fields = Arrays.stream(call.bsmArgs).skip(2).map(Handle.class::cast).toList();
    method.instructions.clear();
    method.localVariables = null;
    GeneratorAdapter code = new GeneratorAdapter(method, method.access, method.name, method.desc);
    if (call.name.equals("equals")) {
      compare(code, record, fields);
    } else {
      hash(code, record, fields);
    }
  }

  private static void compare(GeneratorAdapter code, Type record, List<Handle> fields) {
    Label differ = code.newLabel();
    code.loadArg(0);
    code.instanceOf(record);
    code.ifZCmp(GeneratorAdapter.EQ, differ);
    for (Handle field : fields) {
      Type type = Type.getType(field.getDesc());
      code.loadThis();
      code.getField(record, field.getName(), type);
      code.loadArg(0);
      code.checkCast(record);
      code.getField(record, field.getName(), type);
      if (Conversions.isPrimitive(type)) {
        code.invokeStatic(
            wrapper(type), new Method("compare", Type.INT_TYPE, new Type[] {type, type}));
        code.ifZCmp(GeneratorAdapter.NE, differ);
      } else {
        code.invokeStatic(OBJECTS, Method.getMethod("boolean equals(Object, Object)"));
        code.ifZCmp(GeneratorAdapter.EQ, differ);
      }
    }
    code.push(true);
    code.returnValue();
    code.mark(differ);
    code.getDelegate().visitFrame(F_SAME, 0, null, 0, null);
    code.push(false);
    code.returnValue();
  }

  // The JDK's own sum, so that hash tables keep their order.
  private static void hash(GeneratorAdapter code, Type record, List<Handle> fields) {
    code.push(0);
    for (Handle field : fields) {
      Type type = Type.getType(field.getDesc());
      code.push(31);
      code.math(GeneratorAdapter.MUL, Type.INT_TYPE);
      code.loadThis();
      code.getField(record, field.getName(), type);
      if (Conversions.isPrimitive(type)) {
        code.invokeStatic(wrapper(type), new Method("hashCode", Type.INT_TYPE, new Type[] {type}));
      } else {
        code.invokeStatic(OBJECTS, Method.getMethod("int hashCode(Object)"));
      }
      code.math(GeneratorAdapter.ADD, Type.INT_TYPE);
    }
    code.returnValue();
  }

  private static Type wrapper(Type primitive) {
    return Type.getType(
        switch (primitive.getSort()) {
          case Type.BOOLEAN -> Boolean.class;
          case Type.BYTE -> Byte.class;
          case Type.CHAR -> Character.class;
          case Type.SHORT -> Short.class;
          case Type.LONG -> Long.class;
          case Type.FLOAT -> Float.class;
          case Type.DOUBLE -> Double.class;
          default -> Integer.class;
        });
  }
}
