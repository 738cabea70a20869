namespace Kith;

/// <summary>The vector instructions that a call uses. All give the same answers.</summary>
/// <remarks>Since 0.1.</remarks>
public enum InstructionSet
{
    /// <summary>The widest that this processor runs.</summary>
    Auto = Native.KITH_INSTRUCTION_SET_AUTO,

    /// <summary>Plain code, which runs everywhere.</summary>
    Portable = Native.KITH_INSTRUCTION_SET_PORTABLE,

    /// <summary>128 bits on x86.</summary>
    Sse4 = Native.KITH_INSTRUCTION_SET_SSE4,

    /// <summary>256 bits on x86.</summary>
    Avx2 = Native.KITH_INSTRUCTION_SET_AVX2,

    /// <summary>512 bits on x86.</summary>
    Avx512 = Native.KITH_INSTRUCTION_SET_AVX512,

    /// <summary>128 bits on Arm.</summary>
    Neon = Native.KITH_INSTRUCTION_SET_NEON,
}
