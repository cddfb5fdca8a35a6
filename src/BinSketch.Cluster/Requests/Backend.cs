using BinSketch.Cluster.Jobs;
using BinSketch.Cluster.Store;
using BinSketch.Model;

namespace BinSketch.Cluster.Requests;

/// <summary>The services that all of a node's requests share.</summary>
internal sealed record Backend(
    Postgres Postgres,
    Fanout Fanout,
    LocalCopies Copies,
    TaskDispatcher Tasks,
    ExportLimiter Exports,
    Quotas Quotas
);
