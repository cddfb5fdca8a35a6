using BinSketch.Files.Outputs;
using BinSketch.Files.Paths;
using BinSketch.Files.Sources;

namespace BinSketch.Files.Dedup;

/// <summary>Refuses paths with which 'dedup' would read a file twice, or write over one that it needs.</summary>
internal static class DedupPaths
{
    public static void Check(DedupPlan plan)
    {
        ListedSource.RequireDistinct([.. plan.Corpus.Sources, .. plan.Corpus.References]);
        if (plan.Output is not null && plan.Corpus.Sources.Find(source => source.Texts is not null) is { } texts)
        {
            throw new UsageException(
                $"Each file of '{texts.Path}' is one text, so the kept ones go to a folder. Use {Option("outputDir")}. "
                    + $"To read the files as records, add {Set("records", "true")}."
            );
        }

        if (plan.Fills && !plan.WritesRecords)
        {
            throw new UsageException(
                $"{Option("fill")} changes the kept records, so it needs {Option("output")} or {Option("outputDir")}."
            );
        }

        var claimed = plan.PairFiles.Claim(plan.Corpus.Files);
        claimed.AddOutput("output", plan.Output);
        claimed.AddOutput("groups", plan.Groups);
        claimed.AddOutput("assignments", plan.Assignments);
        ResultFiles.CheckName("groups", plan.Groups);
        ResultFiles.ClaimReport(claimed, plan.Report);
        OutputNames.RequireExtension("assignments", plan.Assignments, ".csv");
        if (plan.Output is not null)
        {
            OutputNames.RequireWritable(plan.Output);
        }

        if (plan.OutputFolder is { } outputFolder)
        {
            CheckOutputFolder(plan, outputFolder, claimed);
        }
        else if (plan.KeepsWorkbooks)
        {
            throw new UsageException(
                $"{Option("keepWorkbooks")} is for {Option("outputDir")}. For one workbook, name an "
                    + $"{Option("output")} that ends in .xlsx."
            );
        }
    }

    private static void CheckOutputFolder(DedupPlan plan, string outputFolder, ClaimedPaths claimed)
    {
        if (plan.Output is not null)
        {
            throw new UsageException(
                $"Both {Option("output")} and {Option("outputDir")} are given. Give just one of them."
            );
        }

        if (outputFolder is "" or "-" || plan.Corpus.Sources.Exists(source => source.IsStandardInput))
        {
            throw new UsageException(
                $"{Option("outputDir")} needs a folder, and sources that have names. Use {Option("output")} for a pipe."
            );
        }

        if (Array.Find(plan.Corpus.Folders, folder => FileIdentity.IsInside(outputFolder, folder)) is { } parent)
        {
            throw new UsageException(
                $"{Option("outputDir")} '{outputFolder}' lies in '{parent}', so the next run would read it. "
                    + $"Name a folder outside."
            );
        }

        RefuseTables(plan.OutputNames().Select(name => Path.Join(outputFolder, Path.GetDirectoryName(name))));
        foreach (var (source, name) in plan.Corpus.Sources.Zip(plan.OutputNames()))
        {
            var names = source.NamesBelow(name).Concat(source.SideFiles.Select(file => file.Name));
            foreach (var path in names.Select(file => Path.Join(outputFolder, file)))
            {
                claimed.AddOutput("outputDir", path);

                // A text that is dropped now would stay behind, and look as if it were kept.
                if (source.Texts is not null && File.Exists(path))
                {
                    throw new UsageException(
                        $"'{path}' exists already. Give {Option("outputDir")} an empty or new folder."
                    );
                }
            }
        }
    }

    /// <summary>A table's log would not describe the files that are written into its folder.</summary>
    private static void RefuseTables(IEnumerable<string> folders)
    {
        if (
            folders.Distinct().Select(ManagedFolders.TableAround).FirstOrDefault(table => table is not null)
            is var (path, format)
        )
        {
            throw new UsageException(
                $"{Option("outputDir")} would write into the {format} table '{path}', whose log would then be wrong. "
                    + $"Name another folder."
            );
        }
    }
}
