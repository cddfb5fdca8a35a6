using BinSketch.Model;

namespace BinSketch.Service.Hosting;

/// <summary>Passes what the engine tells of its indexes on to the service's log.</summary>
internal static partial class IndexLogging
{
    public static IndexLog To(ILogger logger) =>
        new(message => Inform(logger, message), message => Warn(logger, message));

    [LoggerMessage(LogLevel.Information, "{Message}")]
    private static partial void Inform(ILogger logger, string message);

    [LoggerMessage(LogLevel.Warning, "{Message}")]
    private static partial void Warn(ILogger logger, string message);
}
