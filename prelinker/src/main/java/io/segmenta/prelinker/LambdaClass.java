package io.segmenta.prelinker;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;
import static org.objectweb.asm.Opcodes.F_SAME;
import static org.objectweb.asm.Opcodes.H_INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.H_INVOKESTATIC;
import static org.objectweb.asm.Opcodes.H_INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.H_NEWINVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** The class that {@link java.lang.invoke.LambdaMetafactory} would generate for one lambda. */
final class LambdaClass {
  private static final Type OBJECT = Type.getType(Object.class);
  private static final String CREATE = "create$";
  private static final String ONLY_INSTANCE = "instance";
  private static final Map<Integer, Integer> OPCODES =
      Map.of(
          H_INVOKESTATIC, INVOKESTATIC,
          H_INVOKEVIRTUAL, INVOKEVIRTUAL,
          H_INVOKEINTERFACE, INVOKEINTERFACE,
          H_NEWINVOKESPECIAL, INVOKESPECIAL);

  private final ClassNode node = new ClassNode();
  private final Type self;
  private final InvokeDynamicInsnNode call;
  private final Type[] captured;
  private final Method constructor;

  LambdaClass(String name, InvokeDynamicInsnNode call) {
    this.call = call;
    self = Type.getObjectType(name);
    captured = Type.getArgumentTypes(call.desc);
    constructor = new Method("<init>", Type.VOID_TYPE, captured);
  }

  /** Rare kinds, such as a serializable lambda, are left to the JVM. */
  static boolean canReplace(InvokeDynamicInsnNode call) {
    return call.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory")
        && call.bsm.getName().equals("metafactory")
        && OPCODES.containsKey(((Handle) call.bsmArgs[1]).getTag());
  }

  /** Returns the instruction that takes the call's place. */
  MethodInsnNode creation() {
    return new MethodInsnNode(INVOKESTATIC, self.getInternalName(), CREATE, call.desc);
  }

  /** Returns the class, which joins a nest so that it may call the lambda's private body. */
  ClassNode generateIn(ClassNode host) {
    String[] implemented = {Type.getReturnType(call.desc).getInternalName()};
    int access = ACC_FINAL | ACC_SUPER | ACC_SYNTHETIC;
    node.visit(
        host.version, access, self.getInternalName(), null, OBJECT.getInternalName(), implemented);
    node.visitNestHost(host.name);
    host.visitNestMember(node.name);
    addConstructor();
    addCreation();
    addForwarding();
    return node;
  }

  private void addConstructor() {
    GeneratorAdapter code = add(ACC_PRIVATE, constructor);
    code.loadThis();
    code.invokeConstructor(OBJECT, Method.getMethod("void <init>()"));
    for (int i = 0; i < captured.length; i++) {
      node.visitField(ACC_PRIVATE | ACC_FINAL, field(i), captured[i].getDescriptor(), null, null);
      code.loadThis();
      code.loadArg(i);
      code.putField(self, field(i), captured[i]);
    }
    code.returnValue();
  }

  // A lambda that captures nothing is made once, as the JVM does it.
  private void addCreation() {
    GeneratorAdapter create = add(ACC_STATIC, new Method(CREATE, call.desc));
    if (captured.length == 0) {
      int access = ACC_PRIVATE | ACC_STATIC | ACC_FINAL;
      node.visitField(access, ONLY_INSTANCE, self.getDescriptor(), null, null);
      GeneratorAdapter initializer = add(ACC_STATIC, Method.getMethod("void <clinit>()"));
      construct(initializer);
      initializer.putStatic(self, ONLY_INSTANCE, self);
      initializer.returnValue();
      // It is still missing if the interface's own initialisation asks for it.
      Label missing = create.newLabel();
      create.getStatic(self, ONLY_INSTANCE, self);
      create.ifNull(missing);
      create.getStatic(self, ONLY_INSTANCE, self);
      create.returnValue();
      create.mark(missing);
      create.getDelegate().visitFrame(F_SAME, 0, null, 0, null);
    }
    construct(create);
    create.returnValue();
  }

  private void construct(GeneratorAdapter code) {
    code.newInstance(self);
    code.dup();
    code.loadArgs();
    code.invokeConstructor(self, constructor);
  }

  private void addForwarding() {
    Type erased = (Type) call.bsmArgs[0];
    Handle body = (Handle) call.bsmArgs[1];
    Type[] declared = ((Type) call.bsmArgs[2]).getArgumentTypes();
    Type owner = Type.getObjectType(body.getOwner());
    Type result = Type.getReturnType(body.getDesc());
    List<Type> wanted = new ArrayList<>(List.of(Type.getArgumentTypes(body.getDesc())));

    GeneratorAdapter code = add(ACC_PUBLIC, new Method(call.name, erased.getDescriptor()));
    if (body.getTag() == H_NEWINVOKESPECIAL) {
      code.newInstance(owner);
      code.dup();
      result = owner;
    } else if (body.getTag() != H_INVOKESTATIC) {
      wanted.add(0, owner);
    }
    for (int i = 0; i < captured.length; i++) {
      code.loadThis();
      code.getField(self, field(i), captured[i]);
    }
    for (int i = 0; i < declared.length; i++) {
      code.loadArg(i);
      Conversions.convert(code, erased.getArgumentTypes()[i], declared[i]);
      Conversions.convert(code, declared[i], wanted.get(captured.length + i));
    }
    int opcode = OPCODES.getOrDefault(body.getTag(), INVOKESTATIC);
    code.visitMethodInsn(
        opcode, body.getOwner(), body.getName(), body.getDesc(), body.isInterface());
    Conversions.convert(code, result, erased.getReturnType());
    code.returnValue();
  }

  private GeneratorAdapter add(int access, Method method) {
    return new GeneratorAdapter(access, method, null, null, node);
  }

  private static String field(int index) {
    return "captured" + index;
  }
}
