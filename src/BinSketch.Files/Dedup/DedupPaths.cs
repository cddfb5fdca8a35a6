using BinSketch.Files.Outputs;
using BinSketch.Files.Paths;
using BinSketch.Files.Sources;

namespace BinSketch.Files.Dedup;

/// <summary>Refuses paths with which 'dedup' would read a file twice, or write over one that it needs.</summary>
internal static class DedupPaths
{
    /// <param name="plan">The command line.</param>
    /// <param name="folders">The folders among its sources and references.</param>
    public static void Check(DedupPlan plan, string[] folders)
    {
        ListedSource[] inputs = [.. plan.Sources, .. plan.References];
        RequireDistinct(inputs);

        var claimed = new ClaimedPaths();
        foreach (var path in inputs.SelectMany(source => source.Files))
        {
            claimed.AddInput(path);
        }

        claimed.AddOutput("--output", plan.Output);
        claimed.AddOutput("--groups", plan.Groups);
        claimed.AddOutput("--assignments", plan.Assignments);
        ResultFiles.CheckName("--groups", plan.Groups);
        OutputNames.RequireExtension("--assignments", plan.Assignments, ".csv");
        if (plan.Output is not null)
        {
            OutputNames.RequireWritable(plan.Output);
        }

        if (plan.OutputFolder is { } outputFolder)
        {
            CheckOutputFolder(plan, outputFolder, folders, claimed);
        }
    }

    /// <summary>Every record of a file that is read twice would match itself.</summary>
    private static void RequireDistinct(ListedSource[] inputs)
    {
        HashSet<string> seen = [];
        foreach (var source in inputs)
        {
            if (!seen.Add(source.IsStandardInput ? "-" : FileIdentity.RealPath(source.Path)))
            {
                throw new UsageException(
                    $"{source.Name} is among the sources and references twice, so all of it would match. Name it once."
                );
            }
        }
    }

    private static void CheckOutputFolder(DedupPlan plan, string outputFolder, string[] folders, ClaimedPaths claimed)
    {
        if (plan.Output is not null)
        {
            throw new UsageException("Both --output and --output-dir are given. Give just one of them.");
        }

        if (outputFolder is "" or "-" || plan.Sources.Exists(source => source.IsStandardInput))
        {
            throw new UsageException(
                "--output-dir needs a folder, and sources that have names. Use --output for a pipe."
            );
        }

        if (Array.Find(folders, folder => IsInside(outputFolder, folder)) is { } parent)
        {
            throw new UsageException(
                $"--output-dir '{outputFolder}' lies in '{parent}', so the next run would read it. "
                    + "Name a folder outside."
            );
        }

        foreach (var (source, name) in plan.Sources.Zip(plan.OutputNames()))
        {
            foreach (var path in source.NamesBelow(name).Select(file => Path.Join(outputFolder, file)))
            {
                claimed.AddOutput("--output-dir", path);

                // A text that is dropped now would stay behind, and look as if it were kept.
                if (source.Texts is not null && File.Exists(path))
                {
                    throw new UsageException($"'{path}' exists already. Give --output-dir an empty or new folder.");
                }
            }
        }
    }

    private static bool IsInside(string path, string folder)
    {
        var relative = SourceFolder.NameOf(FileIdentity.RealPath(folder), FileIdentity.RealPath(path));
        return relative.Split('/')[0] != ".." && !Path.IsPathRooted(relative);
    }
}
