namespace BinSketch.Model;

/// <summary>Where the engine tells of work that no request waits for.</summary>
/// <param name="Inform">Takes the progress of a load.</param>
/// <param name="Warn">Takes a fault that loses no data and changes no answer.</param>
internal sealed record IndexLog(Action<string> Inform, Action<string> Warn)
{
    public static IndexLog None { get; } = new(_ => { }, _ => { });

    /// <summary>Is called as the first step of each operation on the index cache, so that a test can fail it.</summary>
    public Action? BeforeCacheOperation { get; init; }
}
