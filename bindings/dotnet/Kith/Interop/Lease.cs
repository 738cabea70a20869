namespace Kith;

/// <summary>Keeps a shared handle alive between C calls, while its arrays are copied.</summary>
internal readonly struct Lease : IDisposable
{
    private readonly Handle handle;

    public Lease(Handle handle)
    {
        bool added = false;
        handle.DangerousAddRef(ref added);
        this.handle = handle;
    }

    public void Dispose() => handle.DangerousRelease();
}
