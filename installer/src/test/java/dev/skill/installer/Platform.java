package dev.skill.installer;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import com.google.common.jimfs.PathNormalization;
import java.io.IOException;
import java.nio.file.Path;

/** The file systems that the installer's tests run on. All but the first are in memory. */
enum Platform {
    THIS_MACHINE,
    WINDOWS,
    /** From JDK 26 a junction is no longer reported as a directory. */
    WINDOWS_FROM_JDK_26,
    /** It ignores case, and returns names decomposed. */
    MACOS;

    /** An empty folder. */
    Path folder(Path real) throws IOException {
        if (this == THIS_MACHINE) {
            return real.toRealPath();
        }
        Configuration configuration = this == MACOS
                ? Configuration.osX().toBuilder()
                        .setAttributeViews("basic", "posix")
                        .setNameDisplayNormalization(PathNormalization.NFD)
                        .build()
                : Configuration.windows();
        return new ModelFileSystem(Jimfs.newFileSystem(configuration), this == WINDOWS)
                .getPath("")
                .toAbsolutePath();
    }
}
