namespace Kith;

/// <summary>The box queries of one kind of index, given by its two C functions.</summary>
internal sealed class Boxes<THandle>(Boxes<THandle>.Lister lister, Boxes<THandle>.Counter counter)
    where THandle : Handle
{
    public delegate void Lister(
        IOwner<THandle> index, ReadOnlySpan<double> lows, ReadOnlySpan<double> highs, Call options,
        out Native.kith_id_lists lists);

    public delegate void Counter(
        IOwner<THandle> index, ReadOnlySpan<double> lows, ReadOnlySpan<double> highs, Call options,
        Span<long> counts);

    public IdLists List(
        IOwner<THandle> index, ReadOnlySpan<double> lows, ReadOnlySpan<double> highs,
        Options? options, CancellationToken cancellationToken)
    {
        using var call = new Call(options, cancellationToken);
        lister(index, lows, highs, call, out var lists);
        return new IdLists(lists);
    }

    public long[] Count(
        IOwner<THandle> index, int dim, ReadOnlySpan<double> lows, ReadOnlySpan<double> highs,
        Options? options, CancellationToken cancellationToken)
    {
        long[] counts = Checks.NewArray<long>(lows.Length / dim);
        Count(index, lows, highs, counts, options, cancellationToken);
        return counts;
    }

    public void Count(
        IOwner<THandle> index, ReadOnlySpan<double> lows, ReadOnlySpan<double> highs,
        Span<long> counts, Options? options, CancellationToken cancellationToken)
    {
        using var call = new Call(options, cancellationToken);
        counter(index, lows, highs, call, counts);
    }
}
