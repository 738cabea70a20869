namespace Kith;

/// <summary>Facts about the native library and this processor.</summary>
/// <remarks>Since 0.1.</remarks>
public static class Library
{
    /// <summary>The native library's version, such as "0.2.0".</summary>
    public static string Version => Native.kith_version();

    /// <summary>What <see cref="InstructionSet.Auto"/> stands for on this processor.</summary>
    public static InstructionSet BestInstructionSet =>
        (InstructionSet)Native.kith_instruction_set_best();

    /// <summary>Whether this library and processor can run the instruction set.</summary>
    public static bool IsSupported(this InstructionSet set) =>
        Native.kith_instruction_set_supported((int)set) != 0;

    /// <summary>The name that Kith's messages and its command use, such as "avx2".</summary>
    public static string ShortName(this InstructionSet set) =>
        Native.kith_instruction_set_name((int)set);

    /// <summary>
    /// Gives the system back, at once, the freed memory that the library is keeping for later calls,
    /// and returns its bytes. That memory also goes back by itself, after about ten seconds.
    /// </summary>
    /// <remarks>Since 0.2.</remarks>
    public static long TrimMemory() => (long)Native.kith_trim_memory();
}
