namespace Kith;

/// <summary>
/// One call's options as a C object, tied to its token and progress. With neither options nor a
/// token that can be cancelled, it allocates nothing.
/// </summary>
internal readonly struct Call : IDisposable
{
    private readonly Native.kith_options? handle;
    private readonly Watcher? watcher;

    public Call(Options? options, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        if (options is null && !cancellationToken.CanBeCanceled)
        {
            return;
        }
        Native.kith_options_create(out handle);
        try
        {
            options?.WriteTo(handle);
            if (cancellationToken.CanBeCanceled || options?.Progress is not null)
            {
                watcher = Watcher.Start(handle, options?.Progress, cancellationToken);
            }
        }
        catch
        {
            handle.Dispose();
            throw;
        }
    }

    public nint Address => handle?.DangerousGetHandle() ?? 0;

    public void Dispose()
    {
        handle?.Dispose();
        watcher?.Dispose();
    }
}
