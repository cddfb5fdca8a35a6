using BinSketch.Sqlite;

namespace BinSketch.Hosting;

/// <summary>Verifies a data directory, and saves what is sound.</summary>
internal static class DataCheck
{
    /// <param name="directory">No service may be running on it.</param>
    /// <param name="saveTo">A new or empty directory for the sound documents; null to save nothing.</param>
    /// <param name="report">Is told what is wrong, with the collection and the id where a document is lost.</param>
    /// <param name="cancellation">Ends the work.</param>
    public static (long Sound, long Lost) Run(
        string directory,
        string? saveTo,
        Action<string, string?, string?> report,
        CancellationToken cancellation
    )
    {
        if (!Directory.Exists(directory))
        {
            throw BinSketchException.NotFound($"There is no folder '{directory}'. Name the data directory in --data.");
        }

        if (saveTo is not null && Directory.Exists(saveTo) && Directory.EnumerateFileSystemEntries(saveTo).Any())
        {
            throw BinSketchException.Invalid($"'{saveTo}' is not empty. Name a new folder to save to.");
        }

        using var directoryLock = DirectoryLock.TakeIfMade(directory);
        using var survey = DamageSurvey.Run(
            directory,
            damage => report(damage.What, damage.Collection, damage.Id),
            cancellation
        );
        if (saveTo is not null)
        {
            using var target = SqliteStore.Open(saveTo);
            survey.SaveTo(target);
        }

        return (survey.Sound, survey.Lost);
    }
}
