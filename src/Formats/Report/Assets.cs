using System.Reflection;
using System.Text;
using System.Text.RegularExpressions;

namespace Eelrp.Formats.Report;

/// <summary>The page files that are built into some assemblies, found by file name.</summary>
internal sealed partial class Assets(params Assembly[] assemblies)
{
    public string Text(string name)
    {
        using var reader = new StreamReader(
            assemblies.Select(assembly => assembly.GetManifestResourceStream(name)).OfType<Stream>().First()
        );
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }

    /// <summary>
    /// A module and all that it imports as one module, since a single file on disk can load no others. This asks little
    /// of the modules: an import on one line, without renaming, and no top-level name in two of them.
    /// </summary>
    public string Script(string entry)
    {
        HashSet<string> seen = [];
        var script = new StringBuilder();
        Add(entry);
        return script.ToString();

        void Add(string name)
        {
            if (seen.Add(name))
            {
                string source = Text(name);
                Import().Matches(source).ToList().ForEach(import => Add(import.Groups["name"].Value));
                script.Append(Export().Replace(Import().Replace(source, ""), ""));
            }
        }
    }

    [GeneratedRegex("""^import \{[^}\n]*\} from "[^"]*/(?<name>[^"/]+)";\n""", RegexOptions.Multiline)]
    private static partial Regex Import();

    [GeneratedRegex("^export ", RegexOptions.Multiline)]
    private static partial Regex Export();
}
