// Importing, reimporting and hot reload, on real files.
#include <filesystem>
#include <fstream>

#include "AssetDefinition_BehaviorProject.h"
#include "BehaviorProjectFactory.h"
#include "Blueprint.h"

namespace
{
/** An empty folder of sources, and the editor's ways with it. */
struct FSourceFolder
{
	explicit FSourceFolder(const char* Name) : Path(std::filesystem::absolute("sources") / Name)
	{
		std::filesystem::remove_all(Path);
		std::filesystem::create_directories(Path / "folk");
	}

	void Write(const char* Source) const { std::ofstream(Path / "folk/errand.sb") << Source; }
	FString Marker() const { return (Path / "Game.bhvproject").u16string().c_str(); }

	UBehaviorProject* Import() const
	{
		bool bCancelled = false;
		return Cast<UBehaviorProject>(Factory->FactoryCreateFile(
		    Factory->SupportedClass, nullptr, TEXT("Game"), RF_Standalone, Marker(), nullptr, nullptr, bCancelled));
	}

	/** Writes as a text editor would, and gives the number of watches that heard of it. */
	int32 Save(const char* Source) const
	{
		Write(Source);
		int32 Heard = 0;
		for (const auto& [Id, Watch] : FModuleManager::GetModulePtr<FDirectoryWatcherModule>({})->Get()->Watches)
		{
			Heard += Path == *Watch.first && Watch.second.ExecuteIfBound({});
		}
		return Heard;
	}

	std::filesystem::path Path;
	UBehaviorProjectFactory* Factory = GetMutableDefault<UBehaviorProjectFactory>();
};
}

BEHAVIOR_TEST(ImportAndReimport)
{
	const FSourceFolder Folder("Grüße");
	Folder.Write("behavior Errand { walk }");
	UBehaviorProject* Project = Folder.Import();
	FBehaviorTestWorld Game(Project);
	Game.Spawn(TEXT("Ann"));
	TestEqual(TEXT("it is imported"), Game.Tick(), TEXT("walk Ann"));

	TArray<FString> Files, Tags;
	Project->GetAssetRegistryTags({&Tags});
	TestTrue(TEXT("it has a source"),
	         Folder.Factory->CanReimport(Project, Files) && Files[0] == Folder.Marker() && Tags == Files);
	TestFalse(TEXT("other assets are not ours"), Folder.Factory->CanReimport(Game.World, Files));
	TestTrue(TEXT("the browser knows it"),
	         GetDefault<UAssetDefinition_BehaviorProject>()->GetAssetClass().Class == Project->GetClass());

	Project->bIsDirty = false;
	TestTrue(TEXT("the same sources change nothing"),
	         Folder.Factory->Reimport(Project) == EReimportResult::Succeeded && !Project->bIsDirty);

	Folder.Write("behavior Errand { include Missing }");
	AddExpectedError(TEXT("errand.sb:1"));
	TestTrue(TEXT("errors are shown"),
	         Folder.Factory->Reimport(Project) == EReimportResult::Failed && Project->Diagnostics.Num() == 1);
	TestEqual(TEXT("and the old program goes on"), Game.Tick(), TEXT(""));

	const FSourceFolder Moved("moved");
	Moved.Write("behavior Errand { buy }");
	Folder.Factory->SetReimportPaths(Project, {Moved.Marker()});
	Folder.Factory->Reimport(Project);
	TestEqual(TEXT("it follows its source"), Game.Tick(), TEXT("cancel walk Ann; buy Ann"));
	TestTrue(TEXT("and wants saving"), Project->bIsDirty && Project->Diagnostics.IsEmpty());
	return true;
}

BEHAVIOR_TEST(SavingASourceHotReloadsEveryWorld)
{
	const FSourceFolder Folder("watched");
	AddExpectedError(TEXT("watched"));
	UBehaviorProject* Project = Folder.Import();
	AddExpectedError(TEXT("has never compiled"));
	FBehaviorTestWorld Server(Project);
	Server.Spawn(TEXT("Ann"));

	Folder.Save("behavior Errand { walk }");
	TestEqual(TEXT("the first good edit starts it"), Server.Tick(), TEXT("walk Ann"));
	FBehaviorTestWorld Client(Project);
	Client.Spawn(TEXT("Bo"));
	TestTrue(TEXT("it is watched once"), Folder.Save("behavior Errand { flee }") == 1);
	TestEqual(TEXT("one world"), Server.Tick(), TEXT("cancel walk Ann; flee Ann"));
	TestEqual(TEXT("and the other"), Client.Tick(), TEXT("flee Bo"));

	Folder.Write("behavior Errand { buy }");
	Project->PostLoad();
	TestEqual(TEXT("loading catches up with the sources"), Client.Tick(), TEXT("cancel flee Bo; buy Bo"));
	return true;
}
