using System.Runtime.InteropServices;

namespace Kith;

/// <summary>A pinned span on its way into C.</summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly unsafe struct Slice(void* data, int length)
{
    private readonly void* data = data;
    private readonly nuint length = (nuint)length;
}

/// <summary>An array inside a C result, to be copied while the result is alive.</summary>
internal readonly unsafe struct Elements<T>(T* data)
    where T : unmanaged
{
    /// <summary>The first <paramref name="count"/> elements, or none if C gave NULL.</summary>
    public T[] Copy(long count)
    {
        if (data == null)
        {
            return [];
        }
        T[] array = Checks.NewArray<T>(count);
        new ReadOnlySpan<T>(data, array.Length).CopyTo(array);
        return array;
    }
}
