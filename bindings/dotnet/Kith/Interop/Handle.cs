using System.Runtime.InteropServices;

namespace Kith;

/// <summary>Owns a C object. SWIG derives a class for each kind.</summary>
internal abstract class Handle() : SafeHandle(0, ownsHandle: true)
{
    private volatile bool disposed;

    public override bool IsInvalid => handle == 0;

    /// <summary>True at once, where IsClosed waits for the calls that are still inside.</summary>
    public bool IsDisposed => disposed;

    /// <summary>Memory that the C object reads, to unpin once it is freed.</summary>
    public IDisposable? Borrowed { get; set; }

    protected abstract void Free(nint address);

    protected override void Dispose(bool disposing)
    {
        disposed = true;
        base.Dispose(disposing);
    }

    protected override bool ReleaseHandle()
    {
        Free(handle);
        Borrowed?.Dispose();
        return true;
    }
}

/// <summary>What can be passed to C as a handle: the handle itself, or its facade.</summary>
internal interface IOwner<out THandle>
    where THandle : Handle
{
    THandle Handle { get; }
}
