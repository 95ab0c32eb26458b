//! Classifications and materials.

use super::*;

#[test]
fn an_occurrence_overrides_its_types_classification_system_by_system() {
    let model = model(
        "#1=IFCWALL(@);
         #2=IFCWALL(@);
         #3=IFCWALL(@);
         #4=IFCWALL(@);
         #5=IFCWALL(@);
         #6=IFCWALLTYPE(@);
         #7=IFCRELDEFINESBYTYPE(@,$,$,(#1,#2),#6);
         #10=IFCCLASSIFICATION($,$,$,'Uni');
         #11=IFCCLASSIFICATION($,$,$,'Omni');
         #12=IFCCLASSIFICATIONREFERENCE($,'EF_25_10',$,#13);
         #13=IFCCLASSIFICATIONREFERENCE($,'EF_25',$,#10);
         #14=IFCCLASSIFICATIONREFERENCE($,'EF_30',$,#10);
         #15=IFCCLASSIFICATIONREFERENCE($,'21',$,#11);
         #16=IFCCLASSIFICATIONREFERENCE($,'EF_25',$,#17);
         #17=IFCCLASSIFICATIONREFERENCE($,'Loop',$,#16);
         #20=IFCRELASSOCIATESCLASSIFICATION(@,$,$,(#6),#12);
         #21=IFCRELASSOCIATESCLASSIFICATION(@,$,$,(#6),#15);
         #22=IFCRELASSOCIATESCLASSIFICATION(@,$,$,(#2),#14);
         #23=IFCRELASSOCIATESCLASSIFICATION(@,$,$,(#3),#11);
         #24=IFCRELASSOCIATESCLASSIFICATION(@,$,$,(#5),#16);
         #30=IFCMATERIAL('Oak');
         #31=IFCEXTERNALREFERENCERELATIONSHIP($,$,#12,(#30));",
    );
    let failing = |requirement: String| failing(&model, "IFCWALL", &requirement);
    assert_eq!(failing(classification("Uni", "EF_25")), [2, 3, 4, 5]);
    assert_eq!(failing(classification("Omni", "")), [4, 5]);
    assert_eq!(failing(classification("Omni", "EF_25")), [1, 2, 3, 4, 5]);
    assert_eq!(
        failing(optional(&classification("Omni", "99"))),
        [1, 2, 3, 5]
    );
    assert_eq!(failing(prohibited(&classification("Omni", "21"))), [1, 2]);
    assert_eq!(
        selected(&model, &classification("Uni", "EF_25")),
        [1, 6, 30]
    );
}

#[test]
fn in_ifc2x3_each_facet_of_a_notation_is_a_code() {
    let model = model_in(
        "IFC2X3",
        "#1=IFCWALL(@);
         #2=IFCWALL(@);
         #3=IFCWALL(@);
         #4=IFCMATERIAL('Brick');
         #10=IFCCLASSIFICATION('BSI','1997',$,'Uniclass');
         #11=IFCCLASSIFICATIONNOTATIONFACET('G');
         #12=IFCCLASSIFICATIONNOTATIONFACET('G25');
         #13=IFCCLASSIFICATIONNOTATIONFACET('G25');
         #14=IFCCLASSIFICATIONITEM(#11,#10,'Elements');
         #15=IFCCLASSIFICATIONITEM(#12,#10,'Walls');
         #20=IFCCLASSIFICATIONNOTATION((#11,#12));
         #21=IFCCLASSIFICATIONNOTATION((#11));
         #22=IFCCLASSIFICATIONNOTATION((#13));
         #30=IFCRELASSOCIATESCLASSIFICATION(@,$,$,(#1),#20);
         #31=IFCRELASSOCIATESCLASSIFICATION(@,$,$,(#2),#21);
         #32=IFCRELASSOCIATESCLASSIFICATION(@,$,$,(#3),#22);
         #33=IFCMATERIALCLASSIFICATIONRELATIONSHIP((#20),#4);",
    );
    let failing = |class, code| failing(&model, class, &classification("Uniclass", code));
    // No item has the facet of wall #3, so that is in no system.
    assert_eq!(failing("IFCWALL", "G"), [3]);
    assert_eq!(failing("IFCWALL", "G25"), [2, 3]);
    assert_eq!(failing("IFCMATERIAL", "G25"), NONE);
}

#[test]
fn a_material_matches_at_any_level_and_replaces_the_types() {
    let model = model(
        "#1=IFCWALL(@);
         #2=IFCWALL(@);
         #3=IFCWALL(@);
         #4=IFCWALL(@);
         #5=IFCWALL(@);
         #6=IFCWALL(@);
         #7=IFCWALLTYPE(@);
         #8=IFCRELDEFINESBYTYPE(@,$,$,(#1,#2),#7);
         #10=IFCMATERIAL('C30',$,'Concrete');
         #11=IFCMATERIAL('S355',$,$);
         #12=IFCMATERIALLAYER(#10,0.2,$,'Core');
         #13=IFCMATERIALLAYERSET((#12),'Cavity');
         #14=IFCMATERIALLAYERSETUSAGE(#13);
         #15=IFCMATERIALPROFILE($,$,#11);
         #16=IFCMATERIALPROFILESET($,$,(#15));
         #17=IFCMATERIALPROFILESETUSAGE(#16);
         #18=IFCMATERIALCONSTITUENT('Frame',$,#11);
         #19=IFCMATERIALCONSTITUENTSET($,$,(#18));
         #20=IFCMATERIALLIST((#20,#10));
         #30=IFCRELASSOCIATESMATERIAL(@,$,$,(#7),#14);
         #31=IFCRELASSOCIATESMATERIAL(@,$,$,(#2),#17);
         #32=IFCRELASSOCIATESMATERIAL(@,$,$,(#3),#19);
         #33=IFCRELASSOCIATESMATERIAL(@,$,$,(#4),#20);
         #34=IFCRELASSOCIATESMATERIAL(@,$,$,(#6),#11);",
    );
    let failing = |requirement: String| failing(&model, "IFCWALL", &requirement);
    assert_eq!(failing(material("")), [5]);
    assert_eq!(failing(material("Concrete")), [2, 3, 5, 6]);
    let set_or_constituent = material("enumeration=Cavity;enumeration=Frame");
    assert_eq!(failing(set_or_constituent), [2, 4, 5, 6]);
    assert_eq!(failing(optional(&material("S355"))), [1, 4]);
    assert_eq!(failing(prohibited(&material("S355"))), [2, 3, 6]);
}
