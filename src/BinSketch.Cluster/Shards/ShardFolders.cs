using System.Globalization;
using BinSketch.Index.Cache;
using BinSketch.Model;
using Microsoft.Extensions.Logging;

namespace BinSketch.Cluster.Shards;

/// <summary>Where a node saves its shards' segments: a folder for each shard. Nothing in them is needed.</summary>
internal sealed partial class ShardFolders(string dataDirectory, ILogger logger)
{
    private readonly string _root = Path.Combine(dataDirectory, "shards");

    public CacheFolder Of(long shard) => new(PathOf(shard), new IndexLog(Inform: _ => { }, Warn: LogFault));

    /// <summary>The shards that have a folder.</summary>
    public IEnumerable<long> List() =>
        (Directory.Exists(_root) ? Directory.GetDirectories(_root) : [])
            .Select(path => long.TryParse(Path.GetFileName(path), CultureInfo.InvariantCulture, out var key) ? key : 0)
            .Where(key => key > 0);

    public void Remove(long shard)
    {
        if (Directory.Exists(PathOf(shard)))
        {
            Directory.Delete(PathOf(shard), recursive: true);
        }
    }

    private string PathOf(long shard) => Path.Combine(_root, shard.ToString(CultureInfo.InvariantCulture));

    [LoggerMessage(LogLevel.Warning, "{Fault}")]
    private partial void LogFault(string fault);
}
