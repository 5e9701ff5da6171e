package dev.skill.desugar;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;
import static org.objectweb.asm.Opcodes.H_INVOKESTATIC;
import static org.objectweb.asm.Opcodes.H_NEWINVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Gives each lambda and method reference the class that {@link java.lang.invoke.LambdaMetafactory#metafactory} would generate. */
final class Lambdas {
    private static final Type OBJECT = Type.getType(Object.class);
    private static final String FACTORY = "of";

    private final InvokeDynamicInsnNode site;
    private final Type self;
    private final Type[] captured;
    private final ClassNode type = new ClassNode();

    private Lambdas(InvokeDynamicInsnNode site, String name) {
        this.site = site;
        this.self = Type.getObjectType(name);
        this.captured = Type.getArgumentTypes(site.desc);
    }

    /** Returns the new classes, which join the nest of {@code host} so that they may call private methods. */
    static List<ClassNode> writeOut(ClassNode owner, ClassNode host) {
        List<ClassNode> lambdas = new ArrayList<>();
        for (MethodNode method : owner.methods) {
            for (AbstractInsnNode instruction : method.instructions.toArray()) {
                // Serializable lambdas and those with several interfaces have another bootstrap, and stay as they are.
                if (instruction instanceof InvokeDynamicInsnNode site
                        && site.bsm.getName().equals("metafactory")) {
                    String name = owner.name + "$$Lambda" + lambdas.size();
                    lambdas.add(new Lambdas(site, name).build(host));
                    host.visitNestMember(name);
                    method.instructions.set(site, new MethodInsnNode(INVOKESTATIC, name, FACTORY, site.desc));
                }
            }
        }
        return lambdas;
    }

    private ClassNode build(ClassNode host) {
        String[] implemented = {Type.getReturnType(site.desc).getInternalName()};
        type.visit(
                host.version,
                ACC_FINAL | ACC_SUPER | ACC_SYNTHETIC,
                self.getInternalName(),
                null,
                OBJECT.getInternalName(),
                implemented);
        type.visitNestHost(host.name);
        Method constructor = new Method("<init>", Type.VOID_TYPE, captured);
        writeConstructor(constructor);
        GeneratorAdapter factory = method(ACC_STATIC, new Method(FACTORY, site.desc));
        factory.newInstance(self);
        factory.dup();
        factory.loadArgs();
        factory.invokeConstructor(self, constructor);
        factory.returnValue();
        writeCall((Type) site.bsmArgs[0], (Handle) site.bsmArgs[1], (Type) site.bsmArgs[2]);
        return type;
    }

    private void writeConstructor(Method constructor) {
        GeneratorAdapter code = method(ACC_PRIVATE, constructor);
        code.loadThis();
        code.invokeConstructor(OBJECT, new Method("<init>", "()V"));
        for (int i = 0; i < captured.length; i++) {
            type.visitField(ACC_PRIVATE | ACC_FINAL, "captured" + i, captured[i].getDescriptor(), null, null);
            code.loadThis();
            code.loadArg(i);
            code.putField(self, "captured" + i, captured[i]);
        }
        code.returnValue();
    }

    /** {@code erased} is the interface's method as declared, and {@code actual} the same with its type arguments. */
    private void writeCall(Type erased, Handle target, Type actual) {
        GeneratorAdapter code = method(ACC_PUBLIC, new Method(site.name, erased.getDescriptor()));
        Type owner = Type.getObjectType(target.getOwner());
        List<Type> parameters = new ArrayList<>(Arrays.asList(Type.getArgumentTypes(target.getDesc())));
        Type result = Type.getReturnType(target.getDesc());
        if (target.getTag() == H_NEWINVOKESPECIAL) {
            code.newInstance(owner);
            code.dup();
            result = owner;
        } else if (target.getTag() != H_INVOKESTATIC) {
            parameters.add(0, owner);
        }
        for (int i = 0; i < captured.length; i++) {
            code.loadThis();
            code.getField(self, "captured" + i, captured[i]);
        }
        for (int i = 0; i < erased.getArgumentCount(); i++) {
            code.loadArg(i);
            convert(code, erased.getArgumentTypes()[i], actual.getArgumentTypes()[i]);
            convert(code, actual.getArgumentTypes()[i], parameters.get(captured.length + i));
        }
        int opcode = switch (target.getTag()) {
            case H_INVOKESTATIC -> INVOKESTATIC;
            case H_NEWINVOKESPECIAL -> INVOKESPECIAL;
            default -> target.isInterface() ? INVOKEINTERFACE : INVOKEVIRTUAL;
        };
        code.visitMethodInsn(opcode, target.getOwner(), target.getName(), target.getDesc(), target.isInterface());
        if (erased.getReturnType().getSort() != Type.VOID) {
            convert(code, result, erased.getReturnType());
        }
        code.returnValue();
    }

    private static void convert(GeneratorAdapter code, Type from, Type to) {
        if (from.equals(to)) {
            return;
        }
        boolean fromPrimitive = from.getSort() < Type.ARRAY;
        boolean toPrimitive = to.getSort() < Type.ARRAY;
        if (fromPrimitive && toPrimitive) {
            code.cast(from, to);
        } else if (fromPrimitive) {
            code.valueOf(from);
        } else if (!toPrimitive) {
            code.checkCast(to);
        } else {
            // A character widens to a number, but is no Number.
            Type unboxed = from.equals(Type.getType(Character.class)) ? Type.CHAR_TYPE : to;
            code.unbox(unboxed);
            code.cast(unboxed, to);
        }
    }

    private GeneratorAdapter method(int access, Method method) {
        return new GeneratorAdapter(access, method, null, null, type);
    }
}
