using BinSketch.Analysis;
using BinSketch.Analysis.Parts;
using BinSketch.Analysis.Sets;
using BinSketch.Model;

namespace BinSketch.Hosting;

/// <summary>The collections of a job. What is opened of them stays open until this is disposed.</summary>
internal sealed class JobSource(IServedCollection own, IServedCollection? against, JobContext job) : IDisposable
{
    private IRoster? _roster;
    private CollectionView? _ownView;
    private CollectionView? _againstView;

    public CollectionDefinition Own => own.Definition;

    public CollectionDefinition? Against => against?.Definition;

    /// <summary>Null if the job is to run in this process.</summary>
    public IRoster? OpenRoster(RosterRequest? request)
    {
        _roster = request is null ? null : own.OpenRoster(against, request, job);
        return _roster;
    }

    public JobInput OpenWhole()
    {
        _ownView = own.Open(job.Cancellation);
        _againstView = against?.OpenSecond(job.Cancellation);
        return new(_ownView, _againstView);
    }

    public void Dispose()
    {
        _roster?.Dispose();
        _againstView?.Dispose();
        _ownView?.Dispose();
    }
}
