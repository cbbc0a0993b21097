// Stand-ins for the editor: importing, asset definitions and watching folders.
#pragma once

#include "Engine.h"

class FFeedbackContext;

struct FAssetImportInfo
{
	FString ToJson() const { return Filename; }
	FString Filename;
};

class UAssetImportData : public UObject
{
	STAND_IN_CLASS(UAssetImportData, UObject, "", )

public:
	void Update(const FString& AbsoluteFilename) { SourceData.Filename = AbsoluteFilename; }
	void UpdateFilenameOnly(const FString& InPath) { Update(InPath); }
	FString GetFirstFilename() const { return SourceData.Filename; }
	const FAssetImportInfo& GetSourceData() const { return SourceData; }

private:
	FAssetImportInfo SourceData;
};

class UFactory : public UObject
{
	STAND_IN_CLASS(UFactory, UObject, "", )

public:
	virtual UObject* FactoryCreateFile(UClass* InClass, UObject* InParent, FName InName, EObjectFlags Flags,
	                                   const FString& Filename, const TCHAR* Parms, FFeedbackContext* Warn,
	                                   bool& bOutOperationCanceled) = 0;

	UClass* SupportedClass = nullptr;
	TArray<FString> Formats;
	bool bCreateNew = false;
	bool bEditorImport = false;
};

namespace EReimportResult
{
enum Type
{
	Failed,
	Succeeded,
	Cancelled
};
}

struct FReimportHandler
{
	virtual ~FReimportHandler() = default;
	virtual bool CanReimport(UObject* Obj, TArray<FString>& OutFilenames) = 0;
	virtual void SetReimportPaths(UObject* Obj, const TArray<FString>& NewReimportPaths) = 0;
	virtual EReimportResult::Type Reimport(UObject* Obj) = 0;
};

class UAssetDefinitionDefault : public UObject
{
	STAND_IN_CLASS(UAssetDefinitionDefault, UObject, "", )

public:
	virtual FText GetAssetDisplayName() const = 0;
	virtual FLinearColor GetAssetColor() const = 0;
	virtual TSoftClassPtr<UObject> GetAssetClass() const = 0;
	virtual bool CanImport() const { return false; }
};

struct FFileChangeData
{
};

struct IDirectoryWatcher
{
	using FDirectoryChanged = TDelegate<void(const TArray<FFileChangeData>&)>;

	bool RegisterDirectoryChangedCallback_Handle(const FString& Directory, const FDirectoryChanged& InDelegate,
	                                             FDelegateHandle& OutHandle)
	{
		Watches[OutHandle.Id = ++LastId] = {Directory, InDelegate};
		return true;
	}

	bool UnregisterDirectoryChangedCallback_Handle(const FString&, FDelegateHandle InHandle)
	{
		return Watches.erase(InHandle.Id) > 0;
	}

	std::map<int32, std::pair<FString, FDirectoryChanged>> Watches;
	int32 LastId = 0;
};

struct FDirectoryWatcherModule
{
	IDirectoryWatcher* Get() { return &Watcher; }
	IDirectoryWatcher Watcher;
};
