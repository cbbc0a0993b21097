// Stand-ins for CoreUObject: objects, their pointers, and a garbage collector that sees only what UPROPERTY shows it.
#pragma once

#include "Core.h"

class UObject;
class UWorld;

#define UCLASS(...)
#define USTRUCT(...)
#define UENUM(...)
#define UPROPERTY(...)
#define UFUNCTION(...)
// header_tool.cmake defines a macro for each line that has this.
#define STAND_IN_BODY(File, Line) STAND_IN_PASTE(File, Line)
#define GENERATED_BODY() STAND_IN_BODY(CURRENT_FILE_ID, __LINE__)

#if WITH_EDITOR
#define STAND_IN_EDITOR_ONLY(...) __VA_ARGS__
#else
#define STAND_IN_EDITOR_ONLY(...)
#endif

struct UClass
{
	const UClass* Parent;
	/** The names of its UFUNCTIONs, each between spaces. */
	const char* Functions;
};

/** The last argument marks what the class's properties refer to. */
#define STAND_IN_CLASS(Class, Base, Functions, ...)                                                                    \
public:                                                                                                                \
	using Super = Base;                                                                                                \
	static UClass* StaticClass()                                                                                       \
	{                                                                                                                  \
		static UClass Reflected = {Base::StaticClass(), Functions};                                                    \
		return &Reflected;                                                                                             \
	}                                                                                                                  \
	UClass* GetClass() const override                                                                                  \
	{                                                                                                                  \
		return StaticClass();                                                                                          \
	}                                                                                                                  \
	void MarkReferences() const override                                                                               \
	{                                                                                                                  \
		Super::MarkReferences();                                                                                       \
		__VA_ARGS__                                                                                                    \
	}                                                                                                                  \
                                                                                                                       \
private:

enum EObjectFlags
{
	RF_NoFlags = 0,
	RF_Standalone = 1,
	RF_ClassDefaultObject = 2
};

struct FAssetRegistryTagsContext;

class UObject
{
public:
	struct FAssetRegistryTag
	{
		enum ETagType
		{
			TT_Hidden
		};
		FAssetRegistryTag(FName, const FString& InValue, ETagType) : Value(InValue) {}
		FString Value;
	};

	UObject() { All.push_back(this); }
	UObject(const UObject&) = delete;
	virtual ~UObject() { *bIsAlive = false; }

	static UClass* StaticClass();
	static FName SourceFileTagName() { return TEXT("AssetImportData"); }
	virtual UClass* GetClass() const { return StaticClass(); }
	virtual UWorld* GetWorld() const { return Outer ? Outer->GetWorld() : nullptr; }
	virtual void PostInitProperties() {}
	virtual void PostLoad() {}
	virtual void GetAssetRegistryTags(FAssetRegistryTagsContext Context) const;
	void ConditionalPostLoad() {}
	bool IsA(const UClass* Class) const;
	bool HasAnyFlags(EObjectFlags Wanted) const { return (ObjectFlags & Wanted) != 0; }
	FString GetPathName() const { return Outer ? Outer->GetPathName() + TEXT(".") + ObjectName.Text : ObjectName.Text; }
	bool MarkPackageDirty() { return bIsDirty = true; }
	void MarkAsGarbage() { *bIsAlive = false; }
	void AddToRoot() { bIsRooted = true; }
	void RemoveFromRoot() { bIsRooted = false; }

	// The rest is the stand-ins' own.
	virtual void MarkReferences() const;
	static inline std::vector<UObject*> All;
	UObject* Outer = nullptr;
	FName ObjectName;
	EObjectFlags ObjectFlags = RF_NoFlags;
	bool bIsRooted = false;
	bool bIsDirty = false;
	const std::shared_ptr<bool> bIsAlive = std::make_shared<bool>(true);
};

struct FAssetRegistryTagsContext
{
	void AddTag(const UObject::FAssetRegistryTag& Tag) { Values->Add(Tag.Value); }
	TArray<FString>* Values;
};

/** Frees every object that no root leads to. Objects with KeepFlags are roots too. */
void CollectGarbage(EObjectFlags KeepFlags);

template <class T>
T* NewObject(UObject* Outer = nullptr, FName Name = {}, EObjectFlags Flags = RF_NoFlags)
{
	static int Count = 0;
	T* Object = new T();
	Object->Outer = Outer;
	Object->ObjectName = Name.Text.IsEmpty() ? FName(*StandIn::Widen("Object_" + std::to_string(Count++))) : Name;
	Object->ObjectFlags = Flags;
	Object->PostInitProperties();
	return Object;
}

template <class T>
T* GetMutableDefault()
{
	static T* Default = NewObject<T>(nullptr, {}, RF_ClassDefaultObject);
	return Default;
}

template <class T>
const T* GetDefault()
{
	return GetMutableDefault<T>();
}

template <class T>
T* Cast(UObject* Object)
{
	return Object && Object->IsA(T::StaticClass()) ? static_cast<T*>(Object) : nullptr;
}

template <class T>
class TObjectPtr
{
public:
	TObjectPtr(std::nullptr_t = nullptr) {}
	TObjectPtr(T* Pointer) : Typed(Pointer), Object(Pointer) {}
	T* Get() const { return Typed; }
	T* operator->() const { return Typed; }
	operator T*() const { return Typed; }

	T* Typed = nullptr;
	const UObject* Object = nullptr;
};

template <class T>
class TWeakObjectPtr
{
public:
	TWeakObjectPtr(std::nullptr_t = nullptr) {}
	TWeakObjectPtr(T* InPointer) : Pointer(InPointer), bIsAlive(InPointer ? InPointer->bIsAlive : nullptr) {}
	bool IsValid() const { return bIsAlive && *bIsAlive; }
	T* Get() const { return IsValid() ? Pointer : nullptr; }
	T* operator->() const { return Get(); }
	void Reset() { *this = nullptr; }
	bool operator==(const TWeakObjectPtr& Other) const { return Get() == Other.Get(); }

private:
	T* Pointer = nullptr;
	std::shared_ptr<bool> bIsAlive;
};

template <class T>
struct TSoftObjectPtr : TWeakObjectPtr<T>
{
	using TWeakObjectPtr<T>::TWeakObjectPtr;
	T* LoadSynchronous() const { return this->Get(); }
};

template <class T>
struct TSoftClassPtr
{
	TSoftClassPtr(const UClass* InClass) : Class(InClass) {}
	const UClass* Class;
};

namespace StandIn
{
void MarkObject(const UObject* Object);

template <class T>
void Mark(const T& Property)
{
	if constexpr (requires { Property.Object; })
	{
		MarkObject(Property.Object);
	}
	else if constexpr (requires { Property.begin(); })
	{
		for (const auto& Item : Property)
		{
			Mark(Item);
		}
	}
}
}
