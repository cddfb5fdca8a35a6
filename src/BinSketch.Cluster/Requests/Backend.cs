using BinSketch.Cluster.Store;
using BinSketch.Model;

namespace BinSketch.Cluster.Requests;

/// <summary>What a node's requests share.</summary>
internal sealed record Backend(Postgres Postgres, Fanout Fanout, LocalCopies Copies, Exports Exports, Quotas Quotas);
