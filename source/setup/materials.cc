#include "setup/materials.h"

#include "material/catalog.h"
#include "material/linear_material.h"
#include "setup/region_names.h"
#include "setup/vabs_strengths.h"

#include <numeric>

namespace cswp::internal
{
namespace
{
long long shown_number(const Geometry &geometry, const std::size_t region)
{
  return geometry.regions[region].number.value_or(static_cast<long long>(region) + 1);
}

void take_materials_of_file(Blueprint &blueprint)
{
  const std::vector<std::optional<Material::Strengths>> strengths =
    read_vabs_strengths(blueprint.geometry);
  const Geometry &geometry = blueprint.geometry;
  for (std::size_t r = 0; r < geometry.regions.size(); ++r) {
    const auto material = std::make_shared<LinearMaterial>(geometry.materials[r].stiffness);
    material->density = geometry.materials[r].density;
    material->expansion = geometry.materials[r].expansion;
    material->strengths = strengths[r];
    if (!geometry.materials[r].is_isotropic)
      material->orientation = Material::Orientation();
    for (const unsigned int piece : geometry.regions[r].pieces)
      blueprint.piece_regions[piece] = r;
    blueprint.regions.push_back(
      {shown_number(geometry, r), "", "material " + geometry.regions[r].label(), material});
  }
}

void remark_on_unused_axes(Blueprint &blueprint)
{
  Geometry &geometry = blueprint.geometry;
  if (geometry.unused_axes_place.empty())
    return;
  if (std::any_of(blueprint.regions.begin(), blueprint.regions.end(),
                  [](const Region &region) { return region.material->orientation.has_value(); }))
    geometry.remarks.warnings.push_back(
      geometry.unused_axes_place +
      " is not applied. The material axes follow Fiber angle and Ply angle alone, so give each "
      "region the angles that the file intends.");
  else
    geometry.remarks.notes.push_back(geometry.unused_axes_place +
                                     " is ignored, which changes nothing for isotropic materials.");
}

void sort_regions(Blueprint &blueprint)
{
  std::vector<unsigned int> order(blueprint.regions.size());
  std::iota(order.begin(), order.end(), 0U);
  const std::vector<Region> unsorted = blueprint.regions;
  std::stable_sort(order.begin(), order.end(), [&](const unsigned int a, const unsigned int b) {
    return unsorted[a].number < unsorted[b].number;
  });
  std::vector<unsigned int> place(order.size());
  for (unsigned int k = 0; k < order.size(); ++k) {
    blueprint.regions[k] = unsorted[order[k]];
    place[order[k]] = k;
  }
  for (unsigned int &region : blueprint.piece_regions)
    region = place[region];
}

/// "near (x, y)" for a mesh.
std::string locate_piece(const Geometry &geometry, const unsigned int piece)
{
  if (const auto *const mesh = std::get_if<Mesh>(&geometry.cells))
    for (const MeshCell &cell : mesh->cells)
      if (cell.piece == piece)
        return " near " + point_text(mesh->position(cell, 0));
  return "";
}
} // namespace

MaterialSubsections::MaterialSubsections(Input &input, const Geometry &geometry)
{
  input.merge_namesakes("Material", [&](const Input::Named &a, const Input::Named &b) {
    try {
      Remarks unused;
      const std::vector<std::size_t> first = claimed_regions(geometry, a.first, *a.second, unused);
      const std::vector<std::size_t> second = claimed_regions(geometry, b.first, *b.second, unused);
      return std::find_first_of(first.begin(), first.end(), second.begin(), second.end()) ==
             first.end();
    } catch (const InputError &) {
      return false;
    }
  });
  for (const auto &[name, parameters] : input.named("Material"))
    entries.push_back({name, parameters, create_material(parameters->text("Model"), *parameters)});
}

void MaterialSubsections::settle_ply_angles(const Geometry &geometry)
{
  for (const Entry &entry : entries) {
    Parameters &parameters = *entry.parameters;
    if (parameters.has("Ply angle") && fold(parameters.text("Ply angle")) == "wall" &&
        !geometry.wall_angle)
      parameters.refuse("Ply angle",
                        "only a tube, a box, a thin-walled shape, and a circle or an ellipse with "
                        "Layers have a wall direction. Give an angle in degrees.");
    if (entry.material->orientation && !parameters.has("Ply angle") &&
        parameters.store().find("Ply angle") != nullptr)
      parameters.store().record("Ply angle", geometry.wall_angle ? "wall" : "0");
  }
}

std::vector<MaterialSubsections::Claim>
MaterialSubsections::collect_claims(const Geometry &geometry, Remarks &remarks) const
{
  std::vector<Claim> claims(geometry.n_pieces);
  for (const Entry &entry : entries) {
    if (entry.name.empty())
      continue;
    for (const std::size_t region :
         claimed_regions(geometry, entry.name, *entry.parameters, remarks))
      for (const unsigned int piece : geometry.regions[region].pieces) {
        if (const Claim &other = claims[piece]; other.owner != nullptr && other.owner != &entry)
          entry.parameters->refuse(
            "Regions", "cells" + locate_piece(geometry, piece) +
                         " would have two materials: " + excerpt(entry.name) + " through region " +
                         excerpt(geometry.regions[region].label()) + ", and " +
                         excerpt(other.owner->name) + " through region " +
                         excerpt(geometry.regions[*other.region].label()) +
                         ". Give each cell only one material.");
        claims[piece] = {&entry, region};
      }
  }

  // An unclaimed piece is assigned to the smallest region that contains it.
  for (std::size_t region = 0; region < geometry.regions.size(); ++region)
    for (const unsigned int piece : geometry.regions[region].pieces)
      if (Claim &claim = claims[piece];
          claim.owner == nullptr &&
          (!claim.region ||
           geometry.regions[region].pieces.size() < geometry.regions[*claim.region].pieces.size()))
        claim.region = region;
  return claims;
}

void MaterialSubsections::assign(const Parameters &shape, Blueprint &blueprint)
{
  const Geometry &geometry = blueprint.geometry;
  blueprint.piece_regions.resize(geometry.n_pieces);
  if (!geometry.materials.empty()) {
    if (!entries.empty())
      entries[0].parameters->refuse(
        "Model", geometry.source + " defines its own materials. Remove the Material subsections.");
    take_materials_of_file(blueprint);
    sort_regions(blueprint);
    return;
  }

  settle_ply_angles(geometry);
  const std::vector<Claim> claims = collect_claims(geometry, blueprint.geometry.remarks);
  const Entry *const fallback =
    !entries.empty() && entries[0].name.empty() ? entries.data() : nullptr;
  std::map<std::pair<std::optional<std::size_t>, const Entry *>, unsigned int> known;
  for (unsigned int piece = 0; piece < geometry.n_pieces; ++piece) {
    const auto [owner, region] = claims[piece];
    const Entry *const entry = owner != nullptr ? owner : fallback;
    const auto [place, is_new] = known.emplace(std::pair(region, entry), known.size());
    blueprint.piece_regions[piece] = place->second;
    if (!is_new)
      continue;
    const std::string label =
      region ? "region " + excerpt(geometry.regions[*region].label()) : "no region";
    if (entry == nullptr)
      throw InputError(shape.store().place + ": the cells" + locate_piece(geometry, piece) +
                       " in " + label + " of " + geometry.source +
                       " have no material. Add a 'subsection Material' with a Model and its "
                       "constants, or name the region in a material's Regions.");
    blueprint.regions.push_back({region ? shown_number(geometry, *region) : 0,
                                 region ? geometry.regions[*region].name : "",
                                 label + ": " + (entry->name.empty() ? "" : entry->name + ", ") +
                                   entry->parameters->text("Model"),
                                 entry->material});
  }
  sort_regions(blueprint);
  if (fallback != nullptr && std::all_of(claims.begin(), claims.end(),
                                         [](const Claim &claim) { return claim.owner != nullptr; }))
    blueprint.geometry.remarks.warnings.push_back(
      fallback->parameters->store().place +
      ": subsection Material covers no cell, since every region has another material. If that is "
      "not intended, check the Regions of the other materials and the regions of " +
      geometry.source + ".");
  remark_on_unused_axes(blueprint);
}
} // namespace cswp::internal
