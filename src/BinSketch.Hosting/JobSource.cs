using BinSketch.Analysis;
using BinSketch.Analysis.Grouping;
using BinSketch.Analysis.Sets;
using BinSketch.Model;

namespace BinSketch.Hosting;

/// <summary>
/// Does the work of one job on its collections, in this process. A cluster overrides it to share the work among its
/// nodes. What the work opens and returns stays readable until this is disposed.
/// </summary>
internal class JobSource(IServedCollection own, IServedCollection? against, JobContext job) : IDisposable
{
    private readonly Stack<IDisposable> _held = [];

    public CollectionDefinition Own => own.Definition;

    public CollectionDefinition? Against => against?.Definition;

    public JobContext Job => job;

    public virtual PairStore FindPairs(PairSearch search) => Hold(search.Run(Open(), job));

    /// <inheritdoc cref="DuplicateFinder.Link"/>
    public virtual (DuplicateLinks Links, Func<int, string> IdOf) Link(Linker linker, IReadOnlyList<string> within) =>
        DuplicateFinder.Link(Open(), linker, within, job);

    /// <summary>Opens the whole collections.</summary>
    public JobInput Open(bool withContent = false)
    {
        var view = Hold(own.Open(isSecond: false, withContent, job.Cancellation));
        return new(view, against is null ? null : Hold(against.Open(isSecond: true, withContent, job.Cancellation)));
    }

    public void Dispose()
    {
        while (_held.TryPop(out var resource))
        {
            resource.Dispose();
        }
    }

    /// <summary>Has a resource disposed with this.</summary>
    protected T Hold<T>(T resource)
        where T : IDisposable
    {
        _held.Push(resource);
        return resource;
    }
}
