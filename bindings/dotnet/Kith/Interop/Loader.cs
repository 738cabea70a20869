using System.Reflection;
using System.Runtime.InteropServices;

namespace Kith;

/// <summary>Loads the native library as .NET would, but says why when that fails.</summary>
internal static class Loader
{
    public static void Register() =>
        NativeLibrary.SetDllImportResolver(typeof(Loader).Assembly, Resolve);

    private static nint Resolve(string name, Assembly assembly, DllImportSearchPath? searchPath)
    {
        try
        {
            return NativeLibrary.Load(name, assembly, searchPath);
        }
        catch (Exception cause) when (cause is DllNotFoundException or BadImageFormatException)
        {
            throw new PlatformNotSupportedException(
                $"Kith does not support {RuntimeInformation.RuntimeIdentifier}: the package has no "
                + "native library that loads here. Build one from source and put it beside the "
                + "application.",
                cause);
        }
    }
}
