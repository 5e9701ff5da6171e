package dev.skill.desugar;

import static org.objectweb.asm.Opcodes.F_NEW;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IMUL;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Gives a record the {@code equals} and {@code hashCode} that {@link java.lang.runtime.ObjectMethods} would generate. */
final class RecordMethods {
    private static final Type OBJECTS = Type.getType(Objects.class);

    private RecordMethods() {}

    static void writeOut(ClassNode type) {
        Type self = Type.getObjectType(type.name);
        for (MethodNode method : type.methods) {
            for (AbstractInsnNode instruction : method.instructions.toArray()) {
                if (instruction instanceof InvokeDynamicInsnNode site
                        && site.bsm.getOwner().equals("java/lang/runtime/ObjectMethods")
                        && !site.name.equals("toString")) {
                    // The record's class and its components' names come before their getters.
                    List<Handle> fields = Arrays.stream(site.bsmArgs)
                            .skip(2)
                            .map(Handle.class::cast)
                            .toList();
                    method.instructions.clear();
                    method.localVariables = null;
                    GeneratorAdapter code = new GeneratorAdapter(method, method.access, method.name, method.desc);
                    if (site.name.equals("equals")) {
                        writeEquals(code, self, fields);
                    } else {
                        writeHashCode(code, self, fields);
                    }
                }
            }
        }
    }

    private static void writeEquals(GeneratorAdapter code, Type self, List<Handle> fields) {
        Label differ = new Label();
        code.loadArg(0);
        code.instanceOf(self);
        code.visitJumpInsn(IFEQ, differ);
        for (Handle field : fields) {
            code.loadThis();
            readBoxed(code, self, field);
            code.loadArg(0);
            code.checkCast(self);
            readBoxed(code, self, field);
            code.invokeStatic(OBJECTS, Method.getMethod("boolean equals(Object, Object)"));
            code.visitJumpInsn(IFEQ, differ);
        }
        code.push(true);
        code.returnValue();
        code.mark(differ);
        code.visitFrame(F_NEW, 0, null, 0, null);
        code.push(false);
        code.returnValue();
    }

    private static void writeHashCode(GeneratorAdapter code, Type self, List<Handle> fields) {
        code.push(0);
        for (Handle field : fields) {
            code.push(31);
            code.visitInsn(IMUL);
            code.loadThis();
            readBoxed(code, self, field);
            code.invokeStatic(OBJECTS, Method.getMethod("int hashCode(Object)"));
            code.visitInsn(IADD);
        }
        code.returnValue();
    }

    /** A primitive's wrapper compares and hashes just as a record must. */
    private static void readBoxed(GeneratorAdapter code, Type self, Handle field) {
        Type type = Type.getType(field.getDesc());
        code.getField(self, field.getName(), type);
        code.valueOf(type);
    }
}
