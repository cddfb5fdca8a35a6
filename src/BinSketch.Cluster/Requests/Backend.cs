using BinSketch.Cluster.Store;
using BinSketch.Model;

namespace BinSketch.Cluster.Requests;

/// <summary>The services that all of a node's requests share.</summary>
internal sealed record Backend(
    Postgres Postgres,
    Fanout Fanout,
    LocalCopies Copies,
    ExportLimiter Exports,
    Quotas Quotas
);
